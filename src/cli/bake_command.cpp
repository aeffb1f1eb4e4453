#include "base/printable.h"
#include "base/wording.h"
#include "cli/command.h"
#include "cli/shared_options.h"
#include "image/codecs.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/texture/cone_map.h"

namespace plumbline::cli {
namespace {

class BakeCommand : public Command {
public:
    About about() const override {
        return {"bake",
                "Bake a height map into the relaxed cone map that the shader rcsm_depth reads",
                "The result has the height in red and the cone ratio in green, at the size and bit "
                "depth of the height map.",
                {{"Bake a cone map", "bake cones height.png -o cones.png"},
                 {"Bake one for a map that does not tile",
                  "bake cones decal.png -o cones.png --wrap clamp"}}};
    }

    void declare(Options& options) override {
        options
            .argument("KIND", "What to bake: cones",
                      [](const std::string& text) { parseChoice(text, {"cones"}); })
            .required();
        options.argument("HEIGHT", "An 8- or 16-bit height map, white at the top", into(input_))
            .required();
        options
            .value("-o,--output", "OUT.png",
                   "The file to write; an 8-bit map may also be .tga or .bmp", into(output_))
            .required();
        options.value("--wrap", "MODE",
                      "How the map will be sampled: repeat, the default, or clamp",
                      [this](const std::string& text) {
                          bake_.tiling = parseChoice(text, {"repeat", "clamp"}) == 0;
                      });
        declareThreads(options, bake_.threads);
    }

    ExitCode run(Console& console) override {
        refuseToOverwrite(input_, output_);
        Stopwatch watch;
        const Image heights = readImage(input_);
        Json timings = Json::object({{"load", watch.lap()}});
        // A bake can be long, so the name is judged first. The baker refuses floats itself.
        if (heights.type() != SampleType::Float32) {
            warnIfLossy(formatToWrite(output_, heights.type()), console);
        }
        const Image cones = bake(heights, console);
        timings.set("bake", watch.lap());
        writeImage(output_, cones, bake_.threads);
        timings.set("write", watch.lap());

        console.message("wrote " + pathText(output_) + ", " +
                        sizeText(cones.width(), cones.height()));
        console.json().merge(Json::object({{"output", toUtf8(output_)},
                                           {"width", cones.width()},
                                           {"height", cones.height()},
                                           {"timings_ms", timings}}));
        return ExitCode::Success;
    }

private:
    void warnIfLossy(ImageFormat format, Console& console) const {
        if (format != ImageFormat::Jpeg && format != ImageFormat::Hdr) return;
        console.warn(pathText(output_) +
                     ": this format changes heights and cones, so rays can miss the surface; "
                     "for rendering, write a PNG");
    }

    Image bake(const Image& heights, Console& console) {
        bake_.progress = [&console](double done) { console.progress("baking cones", done); };
        try {
            return bakeConeMap(heights, bake_);
        } catch (const InputError& error) {
            throw InputError(pathText(input_) + ": " + error.what());
        }
    }

    std::filesystem::path input_;
    std::filesystem::path output_;
    ConeMapOptions bake_;
};

}  // namespace

std::unique_ptr<Command> makeBakeCommand() { return std::make_unique<BakeCommand>(); }

}  // namespace plumbline::cli

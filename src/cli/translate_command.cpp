#include "base/printable.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/shared_options.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/shader/shader_file.h"
#include "plumbline/shader/translate.h"

namespace plumbline::cli {
namespace {

class TranslateCommand : public Command {
public:
    About about() const override {
        return {
            "translate",
            "Write a .shader file as a C++ plug-in's source",
            "The C++ draws the same bits as the file, with its properties, passes, render state "
            "and keywords. Build it with plumbline_add_plugin() in CMake.",
            {{"Translate a shader", "translate Wall.shader -o wall.cpp"},
             {"Keep only the code for some keywords",
              "translate Wall.shader -o wall.cpp --keywords _NORMALMAP,-_EMISSION"}}};
    }

    void declare(Options& options) override {
        options.argument("SHADER", "A .shader file", into(input_)).required();
        options.value("-o,--output", "OUT.cpp", "The file to write", into(output_)).required();
        options.value("--id", "ID",
                      "The name that materials will use; the default is the file's, in lower case",
                      [this](const std::string& text) {
                          if (text.empty()) throw InputError("an id cannot be empty");
                          options_.id = text;
                      });
        options
            .value("--keywords", "A,-B",
                   "Keywords that are always on; a minus before one means always off",
                   [this](const std::string& text) { addKeywords(text); })
            .repeatable();
        options
            .value("--include-dir", "FOLDER",
                   "Look here for Unity's real includes, as a scene's include_dirs does",
                   into(options_.includeDirs))
            .repeatable();
        declareThreads(options, options_.threads);
    }

    ExitCode run(Console& console) override {
        if (!isShaderFile(toUtf8(input_)) && !isUnityShader(toUtf8(input_))) {
            throw InputError(pathText(input_) + ": only a .shader file can be translated");
        }
        if (isShaderFile(toUtf8(output_))) {
            throw InputError(pathText(output_) +
                             ": the output is C++; give it a name that ends in .cpp");
        }
        refuseToOverwrite(input_, output_);
        const Translation translation = translateShader(input_, options_);
        for (const std::string& warning : translation.warnings) console.warn(warning);
        writeFile(output_, translation.source);

        console.message("wrote " + pathText(output_) + ", the shader " + inQuotes(translation.id));
        console.json().merge(Json::object({{"output", toUtf8(output_)},
                                           {"id", translation.id},
                                           {"variants", translation.variants}}));
        return ExitCode::Success;
    }

private:
    void addKeywords(const std::string& list) {
        for (const std::string& word : splitAtCommas(list)) {
            const bool isOff = word.starts_with('-');
            const std::string name = word.substr(isOff ? 1 : 0);
            if (name.empty())
                throw InputError(
                    "expected names with commas between them, such as _NORMALMAP,-_EMISSION");
            options_.keywords[name] = !isOff;
        }
    }

    std::filesystem::path input_;
    std::filesystem::path output_;
    TranslateOptions options_;
};

}  // namespace

std::unique_ptr<Command> makeTranslateCommand() { return std::make_unique<TranslateCommand>(); }

}  // namespace plumbline::cli

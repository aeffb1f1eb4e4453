#include <array>
#include <cstdlib>

#include "base/text.h"
#include "base/wording.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/shared_options.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/shader/shader_file.h"
#include "scene/unknown_shader.h"

namespace plumbline::cli {
namespace {

// In the order of their enums.
constexpr std::array kTypeNames = {"float",      "int",         "toggle",  "vector",
                                   "color",      "hdr_color",   "texture", "texture_array",
                                   "texture_3d", "texture_cube"};
constexpr std::array kReliefNames = {"none", "height", "depth"};
constexpr std::array kCullNames = {"back", "front", "off"};

template <class Names, class Enum>
std::string nameIn(const Names& names, Enum value) {
    return names.at(static_cast<std::size_t>(value));
}

bool isNumber(const PropertyInfo& property) { return property.type <= PropertyType::Toggle; }

/// 0.1 as the shader's author wrote it, which reads back as the same float.
Json asWritten(float value) { return std::strtod(shortestText(value).c_str(), nullptr); }

Json defaultJson(const PropertyInfo& property) {
    if (property.isTexture()) return property.defaultTexture;
    if (isNumber(property)) return asWritten(property.defaultValue[0]);
    Json vector = Json::array();
    for (const float value : property.defaultValue) vector.push(asWritten(value));
    return vector;
}

Json intervalJson(const std::optional<Interval>& interval) {
    if (!interval) return {};
    return Json::array().push(asWritten(interval->min)).push(asWritten(interval->max));
}

Json shaderJson(const ShaderInfo& shader) {
    Json properties = Json::array();
    for (const PropertyInfo& property : shader.properties) {
        Json entry = Json::object({{"name", property.name},
                                   {"type", nameIn(kTypeNames, property.type)},
                                   {"default", defaultJson(property)},
                                   {"range", intervalJson(property.range)},
                                   {"limit", intervalJson(property.limit)}});
        if (property.isTexture()) {
            entry.set("default_texel", Json::array(property.defaultValue));
            entry.set("relief", nameIn(kReliefNames, property.relief));
        }
        properties.push(entry);
    }
    Json variants = Json::array().push("published");
    if (shader.hasCorrectedVariant) variants.push("corrected");
    return Json::object({{"id", shader.id},
                         {"summary", shader.summary},
                         {"author", shader.author},
                         {"cull", nameIn(kCullNames, shader.cull)},
                         {"variants", variants},
                         {"properties", properties}});
}

std::string defaultText(const PropertyInfo& property) {
    if (property.isTexture()) return property.defaultTexture;
    const auto& [x, y, z, w] = property.defaultValue;
    if (isNumber(property)) return shortestText(x);
    return "[" + shortestText(x) + ", " + shortestText(y) + ", " + shortestText(z) + ", " +
           shortestText(w) + "]";
}

std::string notesText(const PropertyInfo& property) {
    std::string notes;
    const auto add = [&](const std::string& note) { notes += (notes.empty() ? "" : "; ") + note; };
    const auto span = [](const Interval& i) {
        return shortestText(i.min) + " to " + shortestText(i.max);
    };
    if (property.range) add("range " + span(*property.range));
    if (property.limit) add("limit " + span(*property.limit));
    if (property.relief != Relief::None) add("red is " + nameIn(kReliefNames, property.relief));
    return notes;
}

std::string shaderText(const ShaderInfo& shader, const std::vector<std::string>& keywords = {}) {
    std::vector<std::vector<std::string>> rows = {{"Property", "Type", "Default", ""}};
    for (const PropertyInfo& property : shader.properties) {
        rows.push_back({property.name, nameIn(kTypeNames, property.type), defaultText(property),
                        notesText(property)});
    }
    std::vector<std::vector<std::string>> facts;
    if (!shader.author.empty()) facts.push_back({"Author", shader.author});
    facts.push_back({"Cull", nameIn(kCullNames, shader.cull)});
    facts.push_back(
        {"Variants", shader.hasCorrectedVariant ? "published, corrected" : "published"});
    for (const std::string& keyword : keywords)
        facts.push_back({&keyword == keywords.data() ? "Keywords" : "", keyword});
    return shader.id + ": " + shader.summary + "\n\n" + tableText(facts) + "\n" + tableText(rows) +
           "\nEach texture also has NAME_ST, its tiling and offset.\n";
}

/// The properties are worth listing even if the code cannot be compiled.
void describeFile(const std::filesystem::path& file, Console& console) {
    const ShaderInfo shader = readShaderFile(file);
    std::vector<std::string> keywords;
    try {
        keywords = compileShaderFile(file);
    } catch (const InputError& error) {
        console.warn(error.what());
    }
    console.print(shaderText(shader, keywords));
    console.json().set(
        "shaders", Json::array().push(shaderJson(shader).set("keywords", Json::array(keywords))));
}

class ShadersCommand : public Command {
public:
    About about() const override {
        return {
            "shaders",
            "List the bundled shaders, or one shader's properties",
            "A value outside a property's range is used, with a warning. One outside its limit "
            "is refused.",
            {{"See what a shader takes", "shaders pom_depth"},
             {"See what a file of your own takes", "shaders Wall.shader"},
             {"List a plug-in's shaders with the bundled ones", "shaders --plugin libmine.so"}}};
    }

    void declare(Options& options) override {
        options.argument("ID", "A bundled shader, a .shader file, or one of Unity's shaders",
                         into(id_));
        declarePlugins(options, plugins_);
    }

    ExitCode run(Console& console) override {
        if (isShaderFile(id_) || (findShader(id_) == nullptr && isUnityShader(id_))) {
            describeFile(pathFromUtf8(id_), console);
            return ExitCode::Success;
        }
        Json shaders = Json::array();
        std::vector<std::vector<std::string>> rows;
        for (const ShaderInfo* shader : allShaders()) {
            rows.push_back({shader->id, shader->summary});
            if (id_.empty() || id_ == shader->id) shaders.push(shaderJson(*shader));
        }
        if (id_.empty()) {
            console.print(tableText(rows) +
                          "\nFor a shader's properties: plumbline shaders ID\nID may also be a "
                          ".shader file, or one of Unity's shaders, such as Standard.\n");
        } else if (const ShaderInfo* shader = findShader(id_)) {
            console.print(shaderText(*shader));
        } else {
            throw InputError(unknownShaderMessage(id_));
        }
        console.json().set("shaders", shaders);
        return ExitCode::Success;
    }

private:
    std::string id_;
    std::vector<std::string> plugins_;
};

}  // namespace

std::unique_ptr<Command> makeShadersCommand() { return std::make_unique<ShadersCommand>(); }

}  // namespace plumbline::cli

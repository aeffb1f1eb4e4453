#include "gpu/shaderlab/shader_file.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "gpu/shaderlab/properties.h"

namespace plumbline::gpu {
namespace {

constexpr std::string_view kUrpShaders = "universal render pipeline/";
constexpr std::string_view kUrpCasterProgram = R"(
    #pragma vertex ShadowPassVertex
    #pragma fragment ShadowPassFragment
    #include "Packages/com.unity.render-pipelines.universal/Shaders/ShadowCasterPass.hlsl"
)";

/// A state command, such as `ZWrite Off`.
struct Command {
    Place place;
    std::string written;
    std::string value;  ///< Its arguments, in lower case.
    std::string property;
};

/// A Shader, SubShader or Pass. What an inner one does not say, it takes from the outer ones.
struct Block {
    Place place;
    std::map<std::string, std::string> tags;  ///< In lower case.
    std::map<std::string, Command> commands;  ///< By name, in lower case.
    Tokens includes;
    std::optional<Tokens> program;
    bool isBorrowed = false;  ///< The pass is URP's, so the outer blocks do not apply to it.
    std::vector<Block> children;
    std::string refusal;

    std::string tag(const std::string& name) const {
        const auto found = tags.find(name);
        return found == tags.end() ? "" : found->second;
    }
    void refuse(const Place& at, const std::string& message) {
        if (refusal.empty()) refusal = at.text() + ": " + message;
    }
};

/// The state that Plumbline draws with: the ways to write each command's one supported value.
const std::map<std::string, std::vector<std::string>>& fixedState() {
    static const std::map<std::string, std::vector<std::string>> state = {
        {"alphatomask", {"off", "false"}},
        {"blend", {"off", "one zero", "one zero, one zero"}},
        {"blendop", {"add"}},
        {"colormask", {"rgba"}},
        {"conservative", {"false", "off"}},
        {"lighting", {"off"}},
        {"offset", {"0, 0", "0,0"}},
        {"zclip", {"true", "on"}},
        {"ztest", {"lequal"}},
        {"zwrite", {"on", "true"}},
    };
    return state;
}

bool isStateCommand(const std::string& word) {
    return word == "cull" || fixedState().contains(word);
}

bool endsArguments(const Token& token) {
    const std::string word = lowerCase(token.text);
    return token.kind == TokenKind::End || token.startsLine || token.isOneOf({"{", "}"}) ||
           token.isOneOf({"HLSLPROGRAM", "HLSLINCLUDE", "CGPROGRAM", "CGINCLUDE"}) ||
           isStateCommand(word) || word == "pass" || word == "tags" || word == "lod" ||
           word == "name" || word == "stencil" || word == "usepass";
}

Block urpCasterPass(const Place& place) {
    Block pass;
    pass.place = place;
    pass.tags["lightmode"] = "shadowcaster";
    pass.isBorrowed = true;
    pass.program = tokensAt(place, kUrpCasterProgram);
    return pass;
}

class ShaderLabReader {
public:
    ShaderLabReader(TokenSpan tokens, const Place& start) : in_(tokens, start) {}

    ShaderFile read() {
        if (lowerCase(in_.peek().text) != "shader") in_.failExpecting("\"Shader\"");
        const Place place = in_.take().place;
        in_.expect(TokenKind::String, "the shader's name, in quotes");
        const Block shader = readBlock(place, Level::Shader);
        if (!in_.atEnd()) in_.failExpecting("the end of the file");
        choosePasses(shader, chooseSubShader(shader));
        return std::move(file_);
    }

private:
    enum class Level { Shader, SubShader, Pass };

    Block readBlock(const Place& place, Level level) {
        Block block;
        block.place = place;
        in_.expect("{");
        while (!in_.accept("}")) {
            const Token& token = in_.expect(TokenKind::Name, "a ShaderLab command or \"}\"");
            const std::string word = lowerCase(token.text);
            if (!readSection(token, word, level, block) && !readSetting(token, word, block)) {
                failAt(token.place,
                       "the ShaderLab command " + token.described() + " is not supported here");
            }
        }
        return block;
    }

    bool readSection(const Token& token, const std::string& word, Level level, Block& block) {
        if (word == "properties" && level == Level::Shader) {
            in_.expect("{");
            file_.properties = readProperties(in_);
        } else if (word == "subshader" && level == Level::Shader) {
            block.children.push_back(readBlock(token.place, Level::SubShader));
        } else if (word == "pass" && level == Level::SubShader) {
            block.children.push_back(readBlock(token.place, Level::Pass));
        } else if (word == "usepass" && level == Level::SubShader) {
            readUsePass(token, block);
        } else if (word == "hlslinclude") {
            const TokenSpan code = readCode(token, "ENDHLSL");
            block.includes.insert(block.includes.end(), code.begin(), code.end());
        } else if (word == "hlslprogram" && level == Level::Pass) {
            const TokenSpan code = readCode(token, "ENDHLSL");
            block.program.emplace(code.begin(), code.end());
        } else if (word == "cgprogram" || word == "cginclude") {
            readCode(token, "ENDCG");
            block.refuse(token.place, token.text +
                                          " is for the built-in pipeline, which is not supported; "
                                          "use HLSLPROGRAM and URP's includes");
        } else if (word == "stencil" || word == "grabpass") {
            in_.takeBracketed();
            block.refuse(token.place, token.text + " is not supported");
        } else {
            return false;
        }
        return true;
    }

    bool readSetting(const Token& token, const std::string& word, Block& block) {
        if (isStateCommand(word)) {
            block.commands[word] = readCommand(token);
        } else if (word == "tags") {
            readTags(block);
        } else if (word == "fallback") {
            const Token& name = in_.take();
            if (lowerCase(name.text).starts_with('"' + std::string(kUrpShaders))) {
                fallback_ = name.place;
            }
        } else if (word == "name" || word == "lod" || word == "customeditor") {
            in_.take();
        } else if (word == "packagerequirements") {
            in_.takeBracketed();
        } else {
            return false;
        }
        return true;
    }

    TokenSpan readCode(const Token& opening, std::string_view closing) {
        const std::size_t start = in_.position();
        while (!in_.peek().is(closing)) {
            if (in_.atEnd())
                failAt(opening.place, opening.text + " has no " + std::string(closing));
            in_.take();
        }
        const TokenSpan code = in_.since(start);
        in_.take();
        return code;
    }

    Command readCommand(const Token& name) {
        const std::size_t start = in_.position();
        while (!endsArguments(in_.peek())) in_.take();
        const TokenSpan arguments = in_.since(start);
        const bool isProperty = arguments.size() == 3 && arguments[0].is("[");
        return {name.place, name.text + " " + spelling(arguments), lowerCase(spelling(arguments)),
                isProperty ? arguments[1].text : ""};
    }

    void readTags(Block& block) {
        in_.expect("{");
        while (!in_.accept("}")) {
            const std::string key = in_.expect(TokenKind::String, "a tag, in quotes").unquoted();
            in_.expect("=");
            const std::string value = in_.expect(TokenKind::String, "a value in quotes").unquoted();
            block.tags[lowerCase(key)] = lowerCase(value);
            in_.accept(",");
        }
    }

    void readUsePass(const Token& command, Block& subShader) {
        const Token& written = in_.expect(TokenKind::String, "a pass's name, in quotes");
        const std::string name = lowerCase(written.unquoted());
        const bool isUrp = name.starts_with(kUrpShaders);
        const bool isNeverDrawn = name.ends_with("/depthonly") || name.ends_with("/meta") ||
                                  name.ends_with("/depthnormals");
        if (isUrp && name.ends_with("/shadowcaster")) {
            subShader.children.push_back(urpCasterPass(command.place));
        } else if (!isUrp || !isNeverDrawn) {
            subShader.refuse(command.place,
                             "UsePass " + written.described() +
                                 " is not supported; only URP's ShadowCaster can be borrowed");
        }
    }

    static const Block& chooseSubShader(const Block& shader) {
        for (const Block& subShader : shader.children) {
            const std::string pipeline = subShader.tag("renderpipeline");
            if (pipeline.empty() || pipeline.starts_with("universal") ||
                pipeline == "lightweightpipeline") {
                return subShader;
            }
        }
        failAt(shader.place, "the shader has no SubShader for the Universal Render Pipeline");
    }

    void choosePasses(const Block& shader, const Block& subShader) {
        const Block* forward = nullptr;
        const Block* caster = nullptr;
        for (const Block& pass : subShader.children) {
            std::string mode = pass.tag("lightmode");
            if (mode.empty()) mode = subShader.tag("lightmode");
            if (mode == "shadowcaster" && caster == nullptr) caster = &pass;
            if (mode.empty() || mode == "srpdefaultunlit" || mode == "lightweightforward" ||
                mode.starts_with("universalforward")) {
                if (forward != nullptr) {
                    failAt(pass.place, "a second forward pass is not supported");
                }
                forward = &pass;
            }
        }
        if (forward == nullptr) {
            failAt(subShader.place,
                   "the SubShader has no pass that URP draws: one whose "
                   "LightMode is \"UniversalForward\" or not given");
        }
        file_.forward = resolve({&shader, &subShader, forward}, false);
        if (caster != nullptr && !caster->isBorrowed) {
            file_.shadowCaster = resolve({&shader, &subShader, caster}, true);
        } else if (caster != nullptr || fallback_) {
            const Block borrowed = urpCasterPass(caster != nullptr ? caster->place : *fallback_);
            file_.shadowCaster = resolve({&borrowed}, true);
            // URP's pass says `Cull [_Cull]`, and a property that does not exist reads as 0.
            file_.shadowCaster->cull = Cull::Off;
            if (file_.findProperty("_Cull") != nullptr) file_.shadowCaster->cullProperty = "_Cull";
        }
    }

    /// `scopes` run from the outermost block to the pass.
    ShaderPass resolve(const std::vector<const Block*>& scopes, bool isCaster) const {
        Block all;
        for (const Block* scope : scopes) {
            all.includes.insert(all.includes.end(), scope->includes.begin(), scope->includes.end());
            for (const auto& [name, command] : scope->commands) all.commands[name] = command;
            if (all.refusal.empty()) all.refusal = scope->refusal;
        }
        const Block& block = *scopes.back();
        ShaderPass pass;
        pass.place = block.place;
        pass.code = std::move(all.includes);
        if (block.program) {
            const std::size_t start = pass.code.size();
            pass.code.insert(pass.code.end(), block.program->begin(), block.program->end());
            if (start < pass.code.size()) pass.code[start].startsLine = true;
        } else {
            all.refuse(block.place, "the pass has no HLSLPROGRAM");
        }
        if (isCaster) all.commands.erase("colormask");
        for (const auto& [name, command] : all.commands) {
            if (!applyCommand(name, command, pass)) {
                all.refuse(command.place, inQuotes(command.written) +
                                              " is not supported; Plumbline draws opaque surfaces "
                                              "with ZWrite On, ZTest LEqual and Blend Off");
            }
        }
        pass.refusal = all.refusal;
        return pass;
    }

    bool applyCommand(const std::string& name, const Command& command, ShaderPass& pass) const {
        if (name != "cull") {
            const std::vector<std::string>& allowed = fixedState().at(name);
            return std::find(allowed.begin(), allowed.end(), command.value) != allowed.end();
        }
        if (!command.property.empty() && file_.findProperty(command.property) != nullptr) {
            pass.cullProperty = command.property;
        } else if (command.value == "off" || !command.property.empty()) {
            pass.cull = Cull::Off;
        } else if (command.value == "front") {
            pass.cull = Cull::Front;
        } else if (command.value != "back") {
            failAt(command.place, "Cull takes Back, Front, Off or a property in square brackets");
        }
        return true;
    }

    TokenCursor in_;
    ShaderFile file_;
    std::optional<Place> fallback_;  ///< Set if it names a URP shader, which has a ShadowCaster.
};

}  // namespace

const ShaderProperty* ShaderFile::findProperty(std::string_view name) const {
    for (const ShaderProperty& property : properties) {
        if (property.info.name == name) return &property;
    }
    return nullptr;
}

ShaderFile readShaderLab(std::string_view text, const SourceName& name) {
    const Tokens tokens = tokenize(text, name);
    return ShaderLabReader(tokens, {std::make_shared<const SourceName>(name), 1, 1}).read();
}

}  // namespace plumbline::gpu

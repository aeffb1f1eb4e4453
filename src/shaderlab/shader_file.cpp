#include "shaderlab/shader_file.h"

#include <array>
#include <map>

#include "base/text.h"
#include "shaderlab/properties.h"
#include "shaderlab/render_state.h"

namespace plumbline {
namespace {

constexpr std::string_view kUrpShaders = "universal render pipeline/";
constexpr std::string_view kUrpCasterProgram = R"(
    #pragma vertex ShadowPassVertex
    #pragma fragment ShadowPassFragment
    #include "Packages/com.unity.render-pipelines.universal/Shaders/ShadowCasterPass.hlsl"
)";

/// A Shader, SubShader or Pass. What an inner one does not say, it takes from the outer ones.
struct Block {
    Place place;
    std::map<std::string, std::string> tags;       ///< In lower case.
    std::map<std::string, StateCommand> commands;  ///< By name, in lower case.
    std::array<Tokens, 2> includes;                ///< For an HLSLPROGRAM, and for a CGPROGRAM.
    std::optional<Tokens> program;
    bool isCg = false;
    bool isBorrowed = false;  ///< The pass is URP's, so the outer blocks do not apply to it.
    std::vector<Block> children;
    std::string refusal;

    std::string tag(const std::string& name) const {
        const auto found = tags.find(name);
        return found == tags.end() ? "" : found->second;
    }
    void refuse(const Place& at, const std::string& message) {
        if (refusal.empty()) refusal = messageAt(at, message);
    }
};

void appendLines(Tokens& code, TokenSpan more) {
    const std::size_t start = code.size();
    code.insert(code.end(), more.begin(), more.end());
    if (!more.empty()) code[start].startsLine = true;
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
        file_.name = in_.expect(TokenKind::String, "the shader's name, in quotes").unquoted();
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
        const bool isCg = word.starts_with("cg");
        if (word == "properties" && level == Level::Shader) {
            in_.expect("{");
            file_.properties = readProperties(in_);
        } else if (word == "subshader" && level == Level::Shader) {
            block.children.push_back(readBlock(token.place, Level::SubShader));
        } else if (word == "pass" && level == Level::SubShader) {
            block.children.push_back(readBlock(token.place, Level::Pass));
        } else if (word == "usepass" && level == Level::SubShader) {
            readUsePass(token, block);
        } else if (word == "hlslinclude" || word == "cginclude") {
            appendLines(block.includes[isCg ? 1 : 0], readCode(token, isCg ? "ENDCG" : "ENDHLSL"));
        } else if (word == "hlslprogram" || word == "cgprogram") {
            appendLines(block.program.emplace(), readCode(token, isCg ? "ENDCG" : "ENDHLSL"));
            block.isCg = isCg;
            if (level != Level::Pass) {
                block.refuse(
                    token.place,
                    "a program outside a Pass is a surface shader, which is not supported");
            }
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
            block.commands[word] = readStateCommand(token, in_);
        } else if (word == "tags") {
            readTags(block);
        } else if (word == "fallback") {
            fallback_ = in_.take();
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
            if (in_.atEnd()) {
                failAt(opening.place, opening.text + " has no " + std::string(closing));
            }
            in_.take();
        }
        const TokenSpan code = in_.since(start);
        in_.take();
        return code;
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
            if (!subShader.refusal.empty()) throw InputError(subShader.refusal);
            failAt(subShader.place,
                   "the SubShader has no pass that URP draws: one whose "
                   "LightMode is \"UniversalForward\" or not given");
        }
        file_.forward = resolve({&shader, &subShader, forward}, false);
        if (subShader.tag("forcenoshadowcasting") == "true") return;
        if (caster == nullptr) {
            file_.shadowCaster = casterOfFallback();
        } else {
            file_.shadowCaster = caster->isBorrowed ? borrowedCaster(caster->place)
                                                    : resolve({&shader, &subShader, caster}, true);
        }
    }

    // A shader without a ShadowCaster gets that of its Fallback.
    std::optional<ShaderPass> casterOfFallback() const {
        if (fallback_.kind != TokenKind::String) return std::nullopt;
        const std::string name = lowerCase(fallback_.unquoted());
        if (name.empty() || name.starts_with("hidden/") ||
            name.find("unlit") != std::string::npos) {
            return std::nullopt;
        }
        ShaderPass pass = borrowedCaster(fallback_.place);
        if (!name.starts_with(kUrpShaders)) {
            pass.refusal = fallback_.place.text() + ": the ShadowCaster of the Fallback " +
                           fallback_.described() +
                           " is not supported; write `Fallback Off`, or borrow URP's with UsePass";
        }
        return pass;
    }

    // URP's pass says `Cull [_Cull]`, and a property that does not exist reads as 0.
    ShaderPass borrowedCaster(const Place& place) const {
        const Block block = urpCasterPass(place);
        ShaderPass pass = resolve({&block}, true);
        pass.cull = Cull::Off;
        if (file_.findProperty("_Cull") != nullptr) pass.cullProperty = "_Cull";
        return pass;
    }

    /// `scopes` run from the outermost block to the pass.
    ShaderPass resolve(const std::vector<const Block*>& scopes, bool isCaster) const {
        const Block& block = *scopes.back();
        ShaderPass pass;
        pass.place = block.place;
        pass.isCg = block.isCg;
        Block all;
        for (const Block* scope : scopes) {
            appendLines(pass.code, scope->includes[block.isCg ? 1 : 0]);
            for (const auto& [name, command] : scope->commands) all.commands[name] = command;
            if (all.refusal.empty()) all.refusal = scope->refusal;
        }
        if (block.program) {
            appendLines(pass.code, *block.program);
        } else {
            all.refuse(block.place, "the pass has no HLSLPROGRAM");
        }
        if (isCaster) all.commands.erase("colormask");
        pass.refusal = all.refusal;
        for (const auto& [name, command] : all.commands) applyStateCommand(command, file_, pass);
        return pass;
    }

    TokenCursor in_;
    ShaderFile file_;
    Token fallback_;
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

}  // namespace plumbline

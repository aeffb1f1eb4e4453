#include "shaderlab/shader_blocks.h"

#include <set>

#include "base/text.h"
#include "plumbline/base/limits.h"
#include "shaderlab/properties.h"
#include "shaderlab/surface.h"

namespace plumbline {
namespace {

enum class Level { Shader, SubShader, Pass };

/// Each SubShader and Pass copies the includes of the blocks around it, up to this many in all.
constexpr std::size_t kMostInheritedTokens = 4'000'000;

void inherit(ShaderBlock& block, const ShaderBlock& outer, std::size_t& tokens) {
    block.tags.insert(outer.tags.begin(), outer.tags.end());
    block.state.inherit(outer.state);
    if (!block.fixedFunction) block.fixedFunction = outer.fixedFunction;
    for (std::size_t i = 0; i < block.includes.size(); ++i) {
        tokens += outer.includes[i].size() + outer.tags.size();
        if (tokens > kMostInheritedTokens) failAt(block.place, "the passes come to too much code");
        Tokens all = outer.includes[i];
        appendLines(all, block.includes[i]);
        block.includes[i] = std::move(all);
    }
}

void addSurfacePasses(const ShaderBlock& surface, std::vector<ShaderBlock>& passes) {
    for (const SurfacePass& generated :
         surfacePasses(readSurfaceOptions(surface.code(), surface.place))) {
        ShaderBlock& pass = passes.emplace_back(surface);
        pass.name = lowerCase(generated.name);
        pass.tags["lightmode"] = lowerCase(generated.lightMode);
        pass.state = {};
        const Tokens state = tokensAt(surface.place, generated.state);
        for (TokenCursor commands(state); !commands.atEnd();) {
            if (const Token& command = commands.take(); !pass.state.read(command, commands))
                commands.failExpecting("render state");
        }
        pass.state.inherit(surface.state);
    }
}

class BlockReader {
public:
    BlockReader(TokenSpan tokens, const Place& start) : in_(tokens, start) {}

    // Like Unity, it does not look at what follows the last brace.
    ShaderText read() {
        if (lowerCase(in_.peek().text) != "shader") in_.failExpecting("\"Shader\"");
        const Place place = in_.take().place;
        text_.name = in_.expect(TokenKind::String, "the shader's name, in quotes").unquoted();
        text_.shader = readBlock(place, Level::Shader);
        for (ShaderBlock& subShader : text_.shader.children) {
            std::vector<ShaderBlock> passes;
            for (ShaderBlock& pass : subShader.children) {
                inherit(pass, subShader, inherited_);
                pass.isSurface ? addSurfacePasses(pass, passes) : passes.push_back(std::move(pass));
            }
            subShader.children = std::move(passes);
        }
        return std::move(text_);
    }

private:
    ShaderBlock readBlock(const Place& place, Level level) {
        if (++depth_ > limits::kNesting)
            failAt(place, "the blocks nest past the limit of " + std::to_string(limits::kNesting));
        ShaderBlock block = {place};
        in_.expect("{");
        while (!in_.accept("}")) {
            if (in_.accept(";")) continue;
            const Token& token = in_.expect(TokenKind::Name, "a ShaderLab command or \"}\"");
            const std::string word = lowerCase(token.text);
            if (!readSection(token, word, level, block) && !readCode(token, word, level, block) &&
                !block.state.read(token, in_) && !readSetting(word, block) &&
                !readFixedFunction(token, word, block)) {
                failAt(token.place,
                       "the ShaderLab command " + token.described() + " is not supported here");
            }
        }
        for (ShaderBlock& subShader : block.children) {
            if (level == Level::Shader) inherit(subShader, block, inherited_);
        }
        --depth_;
        return block;
    }

    bool readSection(const Token& token, const std::string& word, Level level, ShaderBlock& block) {
        if (word == "properties" && level == Level::Shader) {
            in_.expect("{");
            text_.properties = readProperties(in_);
        } else if (word == "category" && level == Level::Shader) {
            for (ShaderBlock& subShader : readBlock(token.place, level).children)
                block.children.push_back(std::move(subShader));
        } else if (word == "subshader" && level == Level::Shader) {
            block.children.push_back(readBlock(token.place, Level::SubShader));
        } else if (word == "pass" && level == Level::SubShader) {
            block.children.push_back(readBlock(token.place, Level::Pass));
        } else if (word == "usepass" && level == Level::SubShader) {
            block.children.push_back(
                {.place = token.place,
                 .usedPass = in_.expect(TokenKind::String, "a pass's name, in quotes")});
        } else if (word == "grabpass" && level == Level::SubShader) {
            const TokenSpan inside = in_.takeBracketed();
            const bool isNamed = !inside.empty() && inside[0].kind == TokenKind::String &&
                                 !inside[0].unquoted().empty();
            block.children.push_back({.place = token.place,
                                      .grabName = isNamed ? inside[0].unquoted() : "_GrabTexture"});
        } else {
            return false;
        }
        return true;
    }

    bool readCode(const Token& token, const std::string& word, Level level, ShaderBlock& block) {
        const bool isCg = word.starts_with("cg");
        const bool isGlsl = word == "glslprogram" || word == "glslinclude";
        if (word != "cginclude" && word != "cgprogram" && word != "hlslinclude" &&
            word != "hlslprogram" && !isGlsl)
            return false;

        const std::string closing = isGlsl ? "ENDGLSL" : isCg ? "ENDCG" : "ENDHLSL";
        const std::size_t start = in_.position();
        while (!in_.peek().is(closing)) {
            if (in_.atEnd()) failAt(token.place, token.text + " has no " + closing);
            in_.take();
        }
        const TokenSpan code = in_.since(start);
        in_.take();
        if (isGlsl) {
            if (word == "glslprogram") block.glsl = token;
        } else if (word.ends_with("include")) {
            appendLines(block.includes[isCg ? 1 : 0], code);
        } else if (level == Level::Pass) {
            appendLines(block.program.emplace(), code);
            block.isCg = isCg;
        } else if (level == Level::SubShader) {
            ShaderBlock& surface = block.children.emplace_back(
                ShaderBlock{.place = token.place, .isCg = isCg, .isSurface = true});
            appendLines(surface.program.emplace(), code);
        } else {
            failAt(token.place,
                   token.text + " belongs in a Pass or, for a surface shader, in a SubShader");
        }
        return true;
    }

    bool readSetting(const std::string& word, ShaderBlock& block) {
        if (word == "tags") {
            readTags(block);
        } else if (word == "name") {
            block.name = lowerCase(in_.expect(TokenKind::String, "a name, in quotes").unquoted());
        } else if (word == "fallback") {
            const Token& name = in_.take();
            text_.fallback = name.kind == TokenKind::String ? std::optional(name) : std::nullopt;
            if (in_.accept(",")) in_.take();
        } else if (word == "lod" || word == "customeditor") {
            in_.take();
        } else if (word == "dependency" || word == "customeditorforrenderpipeline") {
            in_.take();
            in_.accept("=");
            in_.take();
        } else if (word == "packagerequirements" || word == "fog" || word == "bindchannels") {
            in_.takeBracketed();
        } else {
            return false;
        }
        return true;
    }

    void readTags(ShaderBlock& block) {
        const auto readText = [&] {
            if (in_.peek().kind == TokenKind::Name) return lowerCase(in_.take().text);
            return lowerCase(
                in_.expect(TokenKind::String, "a tag or its value, in quotes").unquoted());
        };
        in_.expect("{");
        while (!in_.accept("}")) {
            const std::string key = readText();
            in_.expect("=");
            block.tags[key] = readText();
            if (!in_.accept(",")) in_.accept(";");
        }
    }

    /// Unity ignores these in a pass that has a program.
    bool readFixedFunction(const Token& token, const std::string& word, ShaderBlock& block) {
        static const std::set<std::string> commands = {"alphatest", "color",    "colormaterial",
                                                       "lighting",  "material", "separatespecular",
                                                       "settexture"};
        if (!commands.contains(word)) return false;
        const bool isOff = lowerCase(in_.peek().text) == "off";
        if (!isOff && !block.fixedFunction) block.fixedFunction = token;
        if (!in_.peek().opens()) in_.take();
        if (word == "alphatest" && !isOff && in_.peek().kind == TokenKind::Number) in_.take();
        while (in_.peek().opens()) in_.takeBracketed();
        return true;
    }

    TokenCursor in_;
    ShaderText text_;
    int depth_ = 0;
    std::size_t inherited_ = 0;
};

}  // namespace

std::string ShaderBlock::tag(const std::string& key) const {
    const auto found = tags.find(key);
    return found == tags.end() ? "" : found->second;
}

Tokens ShaderBlock::code() const {
    Tokens all = includes[isCg ? 1 : 0];
    if (program) appendLines(all, *program);
    return all;
}

void appendLines(Tokens& code, TokenSpan more) {
    const std::size_t start = code.size();
    code.insert(code.end(), more.begin(), more.end());
    if (!more.empty()) code[start].startsLine = true;
}

ShaderText readShaderBlocks(std::string_view text, const SourceName& name) {
    const Tokens tokens = tokenize(text, name);
    return BlockReader(tokens, {std::make_shared<const SourceName>(name), 1, 1}).read();
}

}  // namespace plumbline

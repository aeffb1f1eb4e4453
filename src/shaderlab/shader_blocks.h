// ShaderLab as it is written: blocks inside blocks, before any pass is chosen.
#pragma once

#include <array>

#include "shaderlab/shader_file.h"

namespace plumbline {

/// A Shader, Category, SubShader or Pass. A Category has been folded into its SubShaders, and each
/// block has taken from those around it what it does not say itself.
struct ShaderBlock {
    Place place;
    std::string name = {};                         ///< A pass's, in lower case.
    std::map<std::string, std::string> tags = {};  ///< In lower case.
    StateCommands state = {};
    std::array<Tokens, 2> includes = {};  ///< For an HLSLPROGRAM, and for a CGPROGRAM.
    std::optional<Tokens> program = {};
    bool isCg = false;
    bool isSurface = false;
    std::optional<Token> fixedFunction = {};   ///< Its first such command.
    std::optional<Token> glsl = {};            ///< Its GLSLPROGRAM.
    std::optional<std::string> grabName = {};  ///< Of a GrabPass.
    std::optional<Token> usedPass = {};        ///< Of a UsePass.
    std::vector<ShaderBlock> children = {};

    std::string tag(const std::string& key) const;
    /// A pass's includes, then its program.
    Tokens code() const;
};

struct ShaderText {
    std::string name;
    std::vector<ShaderProperty> properties;
    ShaderBlock shader;
    std::optional<Token> fallback;
};

/// `text` is decoded. Throws InputError with the line and column.
ShaderText readShaderBlocks(std::string_view text, const SourceName& name);

/// Adds to a pass's code, on a line of its own.
void appendLines(Tokens& code, TokenSpan more);

}  // namespace plumbline

// The choices that make a pass's variants: its keywords, and what the engine defines.
#pragma once

#include "plumbline/shader/translate.h"
#include "shaderlab/compiled_pass.h"

namespace plumbline::translate {

/// One of some keywords, or none of them.
struct Choice {
    /// Those that matter more come first.
    enum class Owner {
        Engine,
        Property,
        Material,
        Unity,  ///< For what Plumbline never turns on, such as light maps and instancing.
    };

    std::vector<std::string> keywords;  ///< If several are asked for, the first wins.
    Owner owner = Owner::Material;
    std::string usual = {};  ///< The one that is on for a material that sets nothing, or "".
};

/// The choices among the `declared` keywords, leaving out those that `options` fixes.
std::vector<Choice> choicesOf(const ShaderFile& file, const ShaderPass& pass,
                              const std::set<std::string>& declared,
                              const TranslateOptions& options);

/// Turns on a keyword, or one of the three macros that the engine defines like keywords.
void turnOn(const std::string& keyword, PassVariant& variant);

/// Those that the properties' defaults turn on.
std::set<std::string> usualKeywords(const ShaderFile& file);

}  // namespace plumbline::translate

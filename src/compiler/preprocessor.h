// The HLSL preprocessor, with Unity's pragmas. Every token keeps its file, line and column.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "compiler/token.h"

namespace plumbline {

/// The tokens of the file that `path` names in an #include at `from`. Throws InputError.
using IncludeReader =
    std::function<std::shared_ptr<const Tokens>(const std::string& path, const Place& from)>;

/// The functions named by `#pragma vertex`, `geometry` and `fragment`.
struct EntryPoints {
    std::optional<Token> vertex;
    std::optional<Token> geometry;
    std::optional<Token> fragment;
};

struct Preprocessed {
    Tokens tokens;
    EntryPoints entries;
    std::set<std::string> keywords;  ///< Those declared, on or off.
};

/// Runs `prelude`, then `code`. As in Unity, each multi_compile or shader_feature defines one of
/// its keywords: one that is in `enabled`, or else its first.
Preprocessed preprocess(TokenSpan prelude, TokenSpan code, const std::set<std::string>& enabled,
                        const IncludeReader& readInclude);

}  // namespace plumbline

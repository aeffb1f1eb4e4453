// HLSL to the typed IR. The language is FXC's, at shader model 5.
#pragma once

#include <map>
#include <memory>

#include "compiler/token.h"
#include "ir/module.h"

namespace plumbline::compiler {

struct Dialect {
    bool hasFixed = false;  ///< `fixed` is a type, as in a CGPROGRAM.
    /// A mistake counts only in code that a stage reaches, a case may fall through, and a function
    /// may end without a `return`.
    bool isLenient = false;
    bool hasFloat16 = false;  ///< See ir::Module.
};

/// `tokens` are preprocessed. Throws InputError at the first mistake.
std::unique_ptr<const ir::Module> compile(TokenSpan tokens, const Dialect& dialect = {});

/// The intrinsics that are written in HLSL, in prelude/.
const ir::Module& prelude();

using EmbeddedFiles = std::map<std::string_view, std::string_view>;

/// Compiles a library of our own (see SourceName::isMachinery), which includes only `files`.
std::unique_ptr<const ir::Module> compileMachinery(std::string_view text,
                                                   const EmbeddedFiles& files);

}  // namespace plumbline::compiler

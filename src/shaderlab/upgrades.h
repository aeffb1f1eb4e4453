// What Unity rewrites in CG code that was written for an earlier version, when it imports the file.
#pragma once

#include "compiler/token.h"

namespace plumbline {

/// `code` is not yet preprocessed. A file that says UNITY_SHADER_NO_UPGRADE anywhere is left alone.
Tokens upgraded(TokenSpan code);

}  // namespace plumbline

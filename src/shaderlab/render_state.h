// ShaderLab's state commands, such as `Cull Off` and `ZWrite [_ZWrite]`.
#pragma once

#include <string>

#include "shaderlab/shader_file.h"

namespace plumbline {

struct StateCommand {
    Token name;
    TokenSpan arguments;
};

/// `word` is in lower case.
bool isStateCommand(const std::string& word);

/// Takes the arguments that follow `name`.
StateCommand readStateCommand(const Token& name, TokenCursor& in);

/// Sets the pass's Cull. For any other command that does not ask for opaque drawing, it sets the
/// pass's refusal, or the values that the command's properties must have.
void applyStateCommand(const StateCommand& command, const ShaderFile& file, ShaderPass& pass);

}  // namespace plumbline

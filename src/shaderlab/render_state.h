// ShaderLab's commands for render state.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "compiler/token.h"
#include "plumbline/shader/render_state.h"

namespace plumbline {

/// Render state as a block of ShaderLab writes it, where each setting is a number or a property.
class StateCommands {
public:
    /// Takes the arguments of `command`, and returns false if it sets no state.
    bool read(const Token& command, TokenCursor& in);
    /// Takes from an enclosing block what this one does not say.
    void inherit(const StateCommands& outer);
    /// Throws InputError for a value that is not supported.
    RenderState resolve(const std::function<float(const std::string& property)>& valueOf) const;
    /// Commands that `read` takes back to the same settings.
    std::string text() const;

private:
    struct Argument {
        Place place;
        float number = 0;
        std::string property = {};
    };
    using Words = std::map<std::string, int>;

    static Argument readArgument(TokenCursor& in, const Words& words);
    void readBlend(TokenCursor& in);
    void readBlendOp(TokenCursor& in);
    void readColorMask(TokenCursor& in);
    void readStencil(TokenCursor& in);

    std::map<std::string, Argument> settings_;
};

/// The commands that give this state, without Cull and those that change nothing.
std::string shaderLabText(const RenderState& state);

}  // namespace plumbline

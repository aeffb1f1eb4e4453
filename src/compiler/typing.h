// Makes the IR's expressions: checks their operands, works out their types and adds the
// conversions. It knows nothing of syntax or of scopes.
#pragma once

#include <span>

#include "compiler/token.h"
#include "ir/intrinsics.h"
#include "ir/module.h"

namespace plumbline::compiler {

using Node = const ir::Expression*;
using Nodes = std::vector<Node>;
using Overloads = std::span<ir::Function* const>;

/// `; did you mean "x"?` if one of the names is near, and otherwise "".
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

/// Every function throws InputError at the place that it is given.
class Typer {
public:
    Typer(ir::Module& module, const ir::Module& prelude) : module_(module), prelude_(prelude) {}

    // typing.cpp
    Node literal(const Token& token);
    Node name(ir::Variable& variable, const Place& place);
    /// A field or a swizzle.
    Node member(Node whole, const Token& name);
    Node index(Node whole, Node index, const Place& place);
    Node convert(Node value, const ir::Type& type);
    Node cast(Node value, const ir::Type& type, const Place& place);
    Node condition(Node value);
    /// A constructor's or an initializer list's value.
    Node construct(const ir::Type& type, const Nodes& parts, const Place& place);
    /// `sign` is "=", or an operator such as "+=" or "++".
    Node assign(const Token& sign, Node target, Node value, bool givesOldValue = false);
    Node sequence(Node first, Node second);

    std::optional<ir::Constant> fold(Node value) const;
    /// `what` names it in the error if it is not one constant number.
    std::int64_t constantInteger(Node value, const std::string& what);

    // typing_intrinsics.cpp
    Node prefix(const Token& sign, Node operand);
    Node apply(const ir::Intrinsic& intrinsic, Nodes arguments, const Place& place);

    // typing_calls.cpp
    /// The best of `own` if any fits, and otherwise the prelude's function or the intrinsic. Null
    /// if nothing has that name.
    Node call(const Token& name, Overloads own, const Nodes& arguments);
    /// A method of a texture or a stream.
    Node callBuiltInMethod(Node object, const Token& name, Nodes arguments);
    std::vector<std::string> intrinsicNames() const;

private:
    Node make(ir::Expression::Kind kind, const ir::Type& type, const Place& place,
              Nodes operands = {});
    void spend(std::size_t work, const Place& place);
    Node swizzle(Node whole, const Token& name);
    /// Marks its variable as assigned. Only an `out` argument may be cast to another scalar type.
    void requireAssignable(Node target, bool isArgument = false);

    ir::Type commonType(const ir::Intrinsic& intrinsic, std::span<const Node> operands,
                        const Place& place);
    Node select(const ir::Intrinsic& intrinsic, const Nodes& arguments, const Place& place);
    Node multiply(const ir::Intrinsic& intrinsic, const Nodes& arguments, const Place& place);

    const ir::Function* bestOverload(const Token& name, Overloads overloads,
                                     const Nodes& arguments);
    Node callFunction(const ir::Function& function, Nodes arguments, const Place& place);
    Node callStream(Node stream, const Token& name, Nodes arguments);
    Overloads inPrelude(std::string_view name) const;

    ir::Module& module_;
    const ir::Module& prelude_;
    std::size_t work_ = 0;
};

}  // namespace plumbline::compiler

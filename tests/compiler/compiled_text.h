// HLSL on its way through the front end and the lowering, without ShaderLab around it.
#pragma once

#include "compiler/compile.h"
#include "compiler/preprocessor.h"
#include "ir/lowering.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

inline std::unique_ptr<const ir::Module> moduleOf(const std::string& text) {
    return compiler::compile(preprocess({}, tokenize(text, {"a.hlsl"}), {}, {}).tokens);
}

/// `frag`, with each scalar of its parameters an input and each of its result an output.
inline ir::Code codeOf(const ir::Module& module) {
    const ir::Function& function = *module.find("frag");
    ir::Builder builder(function.place);
    ir::Lowering lowering(builder, compiler::prelude());
    lowering.initialize(module);
    std::vector<ir::Values> arguments;
    std::uint32_t next = 0;
    for (const ir::Variable* parameter : function.parameters) {
        arguments.emplace_back();
        for (const ir::Scalar scalar : parameter->type.scalars())
            arguments.back().push_back(builder.input(kindOf(scalar), next++));
    }
    next = 0;
    for (const ir::Value value : lowering.call(function, arguments))
        builder.emit(ir::Op::Output, {value}, next++);
    return std::move(builder).finish();
}

inline std::string errorIn(const std::string& text) {
    return errorOf([&] { codeOf(*moduleOf(text)); });
}

}  // namespace plumbline::test

#include "gpu/spirv/hlsl_rules.h"

#include "plumbline/base/error.h"

namespace plumbline::gpu {

void applyHlslRules(SpirvModule& module) {
    for (const Instruction& global : module.globals) {
        if ((global.op == spv::OpTypeFloat || global.op == spv::OpTypeInt) &&
            global.operand(0) != 32) {
            throw InputError(
                "\"double\" and other types that are not 32 bits wide are not supported");
        }
    }
    for (Instructions& function : module.functions) {
        for (Instruction& instruction : function) {
            if (instruction.op == spv::OpFMod) instruction.op = spv::OpFRem;
            if (instruction.op == spv::OpSMod) instruction.op = spv::OpSRem;
        }
    }
}

}  // namespace plumbline::gpu

#include "compiler/compile.h"

#include "compiler/parser.h"
#include "compiler/preprocessor.h"
#include "ir/validate.h"

namespace plumbline::compiler {
namespace {

/// Without `prelude`, the module is its own.
std::unique_ptr<const ir::Module> parse(TokenSpan tokens, const Dialect& dialect,
                                        const ir::Module* prelude) {
    auto module = std::make_unique<ir::Module>();
    module->hasFloat16 = dialect.hasFloat16;
    Parser(tokens, dialect, *module, prelude != nullptr ? *prelude : *module).parseProgram();
    ir::validate(*module);
    return module;
}

Tokens preprocessMachinery(std::string_view text, const EmbeddedFiles& files) {
    const auto read = [](std::string_view code, const std::string& name) {
        return tokenize(code, {std::string(kEmbeddedFolder) + name, true, true});
    };
    const auto include = [&](const std::string& name, const Place&) {
        return std::make_shared<const Tokens>(read(files.at(name), name));
    };
    return preprocess({}, read(text, "main.hlsl"), {}, include).tokens;
}

}  // namespace

std::unique_ptr<const ir::Module> compile(TokenSpan tokens, const Dialect& dialect) {
    return parse(tokens, dialect, &prelude());
}

const ir::Module& prelude() {
    static const EmbeddedFiles files = {
#include "plumbline_compiler_files.inc"
    };
    static const std::unique_ptr<const ir::Module> module =
        parse(preprocessMachinery(files.at("prelude.hlsl"), files), {}, nullptr);
    return *module;
}

std::unique_ptr<const ir::Module> compileMachinery(std::string_view text,
                                                   const EmbeddedFiles& files) {
    return compile(preprocessMachinery(text, files));
}

}  // namespace plumbline::compiler

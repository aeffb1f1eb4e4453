#include "shaderlab/compiled_pass.h"

#include "compiler/compile.h"

namespace plumbline {

CompiledPass compilePass(const ShaderPass& pass, const PassVariant& variant, SourceFiles& files) {
    if (!pass.refusal.empty()) throw InputError(pass.refusal);
    std::string before = "#include \"Platform.hlsl\"\n";
    // A CGPROGRAM gets these without an include; an HLSLPROGRAM gets them from Common.hlsl.
    if (pass.isCg) before += "#include \"Conventions.hlsl\"\n";
    if (variant.isGamma) before += "#define UNITY_COLORSPACE_GAMMA 1\n";
    if (variant.hasSky) before += "#define PLUMBLINE_SKY 1\n";
    if (pass.lightMode == "forwardbase") before += "#define UNITY_PASS_FORWARDBASE 1\n";
    if (pass.lightMode == "forwardadd") before += "#define UNITY_PASS_FORWARDADD 1\n";
    if (pass.lightMode == "shadowcaster") before += "#define UNITY_PASS_SHADOWCASTER 1\n";
    std::set<std::string> keywords = variant.keywords;
    if (variant.corrected) {
        before += "#define PLUMBLINE_CORRECTED 1\n";
        keywords.insert("PLUMBLINE_CORRECTED");
    }
    Preprocessed code = preprocess(tokenize(before, {std::string(kBuiltInFolder), true}), pass.code,
                                   keywords, [&](const std::string& path, const Place& from) {
                                       return files.include(path, from, variant.includeDirs);
                                   });

    CompiledPass compiled;
    compiled.module =
        compiler::compile(code.tokens, {.hasFixed = pass.isCg, .isLenient = variant.isLenient});
    compiled.links = linkStages(*compiled.module, code.entries, pass.place);
    compiled.declaredKeywords = std::move(code.keywords);
    compiled.isShadowPass = variant.isShadowPass;
    if (!variant.isShadowPass && !compiled.links.color) {
        failAt(compiled.links.fragment.function->place,
               "the fragment function has no SV_Target output");
    }
    return compiled;
}

}  // namespace plumbline

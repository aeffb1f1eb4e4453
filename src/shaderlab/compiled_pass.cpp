#include "shaderlab/compiled_pass.h"

#include "compiler/compile.h"
#include "shaderlab/stand_ins.h"
#include "shaderlab/surface_stages.h"
#include "shaderlab/upgrades.h"

namespace plumbline {
namespace {

/// See library/builtin/ScreenShadows.cginc.
void redirectScreenShadows(Tokens& code) {
    std::size_t kept = 0;
    for (TokenCursor in(code); !in.atEnd(); ++kept) {
        const std::size_t at = in.position();
        const bool readsShadows =
            in.take().is("tex2Dproj") && in.peek(1).is("_ShadowMapTexture") && in.peek(2).is(",");
        if (kept != at) code[kept] = std::move(code[at]);
        if (!readsShadows) continue;
        // Keep the bracket, and drop the first argument.
        code[kept].text = "PlumblineScreenShadow";
        code[++kept] = in.take();
        in.rewind(in.position() + 2);
    }
    code.resize(kept);
}

/// Unity's own Common.hlsl makes `real` a half only for a phone, but keeps one that it is given.
std::shared_ptr<const Tokens> withRealAsHalf(const Tokens& common) {
    Tokens tokens =
        tokenize("#include \"RealAsHalf.hlsl\"\n", {std::string(kEmbeddedFolder), true});
    tokens.insert(tokens.end(), common.begin(), common.end());
    return std::make_shared<const Tokens>(std::move(tokens));
}

class PassPreprocessor {
public:
    PassPreprocessor(const ShaderPass& pass, const PassVariant& variant, SourceFiles& files)
        : pass_(pass), variant_(variant), files_(files), hasCgPreamble_(pass.isCg) {}

    Preprocessed run(TokenSpan code) {
        std::set<std::string> keywords = variant_.keywords;
        keywords.insert({"LIGHTMAP_OFF", "DIRLIGHTMAP_OFF", "DYNAMICLIGHTMAP_OFF"});
        if (variant_.corrected) keywords.insert("PLUMBLINE_CORRECTED");
        try {
            Preprocessed result = preprocess(
                tokenize(preamble(), {std::string(kEmbeddedFolder), true}),
                hasCgPreamble_ ? TokenSpan(upgraded(code)) : code, keywords,
                [&](const std::string& path, const Place& from) { return include(path, from); });
            if (pass_.pipeline == Pipeline::BuiltIn) redirectScreenShadows(result.tokens);
            return result;
        } catch (const IncludesUrp&) {
            hasCgPreamble_ = false;
            return run(code);
        }
    }

private:
    /// URP's library clashes with the files that Unity includes in every CGPROGRAM. A program that
    /// turns out to include it is preprocessed again without them.
    struct IncludesUrp : std::exception {};

    std::string preamble() const {
        std::string text = "#include \"Platform.hlsl\"\n";
        const auto defineIf = [&](bool condition, const std::string& name) {
            if (condition) text += "#define " + name + " 1\n";
        };
        defineIf(variant_.isGamma, "UNITY_COLORSPACE_GAMMA");
        defineIf(variant_.hasSky, "PLUMBLINE_SKY");
        defineIf(variant_.hasFloat16, "PLUMBLINE_FLOAT16");
        defineIf(variant_.corrected, "PLUMBLINE_CORRECTED");
        defineIf(pass_.isCg, "PLUMBLINE_CG");
        defineIf(pass_.lightMode == "forwardbase", "UNITY_PASS_FORWARDBASE");
        defineIf(pass_.lightMode == "forwardadd", "UNITY_PASS_FORWARDADD");
        defineIf(pass_.lightMode == "shadowcaster", "UNITY_PASS_SHADOWCASTER");
        if (pass_.pipeline == Pipeline::BuiltIn) text += "#include \"ScreenShadows.cginc\"\n";
        // An HLSLPROGRAM gets the conventions from Common.hlsl or HLSLSupport.cginc.
        if (pass_.isCg) text += "#include \"Conventions.hlsl\"\n";
        if (hasCgPreamble_) text += "#include \"UnityShaderUtilities.cginc\"\n";
        return text;
    }

    std::shared_ptr<const Tokens> include(const std::string& path, const Place& from) {
        if (hasCgPreamble_ && path.find("com.unity.render-pipelines") != std::string::npos)
            throw IncludesUrp();
        std::shared_ptr<const Tokens> file =
            files_.include(path, from, variant_.includeDirs, pass_.place);
        if (variant_.hasFloat16 &&
            path.ends_with("render-pipelines.core/ShaderLibrary/Common.hlsl"))
            return withRealAsHalf(*file);
        const bool isUnitys = standInFor(path).has_value();
        return hasCgPreamble_ && !isUnitys ? std::make_shared<const Tokens>(upgraded(*file)) : file;
    }

    const ShaderPass& pass_;
    const PassVariant& variant_;
    SourceFiles& files_;
    bool hasCgPreamble_;
};

}  // namespace

CompiledPass compilePass(const ShaderPass& pass, const PassVariant& variant, SourceFiles& files) {
    if (!pass.refusal.empty()) throw InputError(pass.refusal);
    const compiler::Dialect dialect = {
        .hasFixed = pass.isCg, .isLenient = variant.isLenient, .hasFloat16 = variant.hasFloat16};
    PassPreprocessor preprocessor(pass, variant, files);
    const auto compileAlone = [&](TokenSpan code) {
        return compiler::compile(preprocessor.run(code).tokens, dialect);
    };
    Preprocessed code = pass.isSurface ? preprocessor.run(withSurfaceStages(pass, compileAlone))
                                       : preprocessor.run(pass.code);

    CompiledPass compiled;
    compiled.module = compiler::compile(code.tokens, dialect);
    compiled.links = linkStages(*compiled.module, code.entries, pass.place);
    compiled.declaredKeywords = std::move(code.keywords);
    compiled.isShadowPass = variant.isShadowPass;
    if (!variant.isShadowPass && !compiled.links.color) {
        // Whatever its properties are, a pass that masks every channel needs no colour.
        if (pass.state.resolve([](const std::string&) { return 1.0f; }).colorMask != 0) {
            failAt(compiled.links.fragment.function->place,
                   "the fragment function has no SV_Target output; return a colour, or give the "
                   "pass ColorMask 0");
        }
        compiled.links.color = Signal();
    }
    return compiled;
}

}  // namespace plumbline

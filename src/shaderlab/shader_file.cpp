// Chooses the SubShader and its passes, as Unity's two forward renderers do.
#include "shaderlab/shader_file.h"

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.h"
#include "shaderlab/shader_blocks.h"
#include "shaderlab/stand_ins.h"

namespace plumbline {
namespace {

using Role = ShaderPass::Role;

constexpr std::string_view kUrpShaders = "universal render pipeline/";
constexpr std::string_view kUrpCasterProgram = R"(
    #pragma vertex ShadowPassVertex
    #pragma fragment ShadowPassFragment
    #include "Packages/com.unity.render-pipelines.universal/Shaders/ShadowCasterPass.hlsl"
)";
/// What a pass with only render state draws, as when it lays down depth or a stencil.
constexpr std::string_view kWhiteProgram = R"(
    #pragma vertex vert
    #pragma fragment frag
    float4x4 unity_ObjectToWorld, unity_MatrixVP;
    float4 vert(float3 p : POSITION) : SV_Position {
        return mul(unity_MatrixVP, mul(unity_ObjectToWorld, float4(p, 1)));
    }
    float4 frag() : SV_Target { return 1; }
)";

bool isForUrp(const std::string& pipelineTag) {
    return pipelineTag.starts_with("universal") || pipelineTag.starts_with("lightweight");
}

bool mentions(const ShaderBlock& pass, std::string_view path) {
    const auto has = [&](const Tokens& code) {
        return std::any_of(code.begin(), code.end(), [&](const Token& token) {
            return token.kind == TokenKind::String && token.text.find(path) != std::string::npos;
        });
    };
    return pass.program && (has(*pass.program) || has(pass.includes[pass.isCg ? 1 : 0]));
}

Pipeline pipelineOf(const ShaderBlock& subShader) {
    bool looksBuiltIn = false;
    for (const ShaderBlock& pass : subShader.children) {
        const std::string mode = pass.tag("lightmode");
        if (mode == "forwardbase" || mode == "forwardadd") return Pipeline::BuiltIn;
        if (isForUrp(mode) || mentions(pass, "com.unity.render-pipelines"))
            return Pipeline::Universal;
        looksBuiltIn |= pass.isCg || !pass.program || mode == "always" || mentions(pass, ".cginc");
    }
    return looksBuiltIn && !isForUrp(subShader.tag("renderpipeline")) ? Pipeline::BuiltIn
                                                                      : Pipeline::Universal;
}

int queueOf(const ShaderBlock& subShader) {
    static const std::map<std::string, int> queues = {
        {"", 2000},          {"background", 1000},   {"geometry", 2000},    {"opaque", 2000},
        {"alphatest", 2450}, {"geometrylast", 2500}, {"transparent", 3000}, {"overlay", 4000}};
    std::string tag = subShader.tag("queue");
    std::erase(tag, ' ');
    const std::size_t number = std::min(tag.find_first_of("+-0123456789"), tag.size());
    const auto named = queues.find(tag.substr(0, number));
    const int base = number == 0 && !tag.empty() ? 0
                     : named != queues.end()     ? named->second
                                                 : queues.at("");
    return base + static_cast<int>(
                      std::clamp(std::strtol(tag.c_str() + number, nullptr, 10), -5000L, 5000L));
}

/// One of our stand-ins for Unity's shaders. The older ones have moved into a folder.
std::optional<ShaderText> findBuiltIn(const std::string& name) {
    for (const std::string& full : {name, "legacy shaders/" + name}) {
        if (const std::optional<StandIn> file = standInShader(full)) {
            return readShaderBlocks(file->text,
                                    {std::string(kBuiltInFolder) + std::string(file->name), true});
        }
    }
    return std::nullopt;
}

ShaderPass passOf(const ShaderBlock& block, Role role, Pipeline pipeline) {
    ShaderPass pass = {
        block.place,     role,        block.tag("lightmode"),      pipeline, {}, block.isCg,
        block.isSurface, block.state, block.grabName.value_or(""), {}};
    if (block.program) {
        pass.code = block.includes[block.isCg ? 1 : 0];
        appendLines(pass.code, *block.program);
    } else if (block.fixedFunction) {
        pass.refusal =
            messageAt(block.fixedFunction->place, block.fixedFunction->described() +
                                                      " makes this a fixed-function pass, which is "
                                                      "not supported; write it as a CGPROGRAM");
    } else if (role != Role::Grab) {
        pass.code = tokensAt(block.place, kWhiteProgram);
    }
    return pass;
}

class PassChooser {
public:
    explicit PassChooser(ShaderFile& file) : file_(file) {}

    /// False if no SubShader is for a pipeline that Plumbline has.
    bool choose(const ShaderText& text) {
        for (const ShaderBlock& subShader : text.shader.children) {
            const std::string pipeline = subShader.tag("renderpipeline");
            if (!pipeline.empty() && !isForUrp(pipeline)) continue;
            chooseFrom(subShader, text.fallback);
            return true;
        }
        const std::optional<ShaderText> fallback =
            text.fallback ? findBuiltIn(lowerCase(text.fallback->unquoted())) : std::nullopt;
        return text.shader.children.empty() && fallback && choose(*fallback);
    }

private:
    void chooseFrom(ShaderBlock subShader, const std::optional<Token>& fallback) {
        std::vector<ShaderBlock> passes;
        for (ShaderBlock& pass : subShader.children) {
            pass.usedPass ? borrow(*pass.usedPass, passes) : passes.push_back(std::move(pass));
        }
        subShader.children = std::move(passes);
        file_.pipeline = pipelineOf(subShader);
        file_.queue = queueOf(subShader);
        file_.pipeline == Pipeline::Universal ? chooseForUrp(subShader)
                                              : chooseForBuiltIn(subShader);
        if (std::none_of(file_.passes.begin(), file_.passes.end(),
                         [](const ShaderPass& pass) { return pass.role == Role::Forward; })) {
            failAt(subShader.place,
                   "the SubShader has no pass that a forward renderer draws; give one the "
                   "LightMode \"UniversalForward\" or \"ForwardBase\", or none");
        }
        if (subShader.tag("forcenoshadowcasting") == "true") return;
        file_.shadowCaster = casterOf(subShader);
        if (!file_.shadowCaster && fallback) takeCasterOfFallback(*fallback, true);
    }

    /// URP draws the first pass of each of these kinds, in this order.
    void chooseForUrp(const ShaderBlock& subShader) {
        for (const std::string_view kind : {"srpdefaultunlit", "universalforward",
                                            "universalforwardonly", "lightweightforward"}) {
            bool isFirst = true;
            for (const ShaderBlock& pass : subShader.children) {
                const std::string mode = pass.tag("lightmode");
                if ((mode.empty() || mode == "always" ? "srpdefaultunlit" : mode) != kind) continue;
                if (pass.grabName) {
                    warn(pass.place,
                         "URP has no GrabPass, so it is skipped; read _CameraOpaqueTexture");
                } else if (std::exchange(isFirst, false)) {
                    file_.passes.push_back(passOf(pass, Role::Forward, Pipeline::Universal));
                } else {
                    warn(pass.place,
                         "URP draws one pass for each LightMode, so this one is skipped");
                }
            }
        }
    }

    void chooseForBuiltIn(const ShaderBlock& subShader) {
        const std::vector<ShaderBlock>& passes = subShader.children;
        const bool hasBase = std::any_of(passes.begin(), passes.end(), [](const ShaderBlock& pass) {
            return pass.tag("lightmode") == "forwardbase";
        });
        for (const ShaderBlock& pass : passes) {
            const std::string mode = pass.tag("lightmode");
            if (pass.grabName || mode == "forwardadd") {
                file_.passes.push_back(
                    passOf(pass, pass.grabName ? Role::Grab : Role::ForwardAdd, Pipeline::BuiltIn));
            } else if (mode.empty() || mode == "always" || mode == "forwardbase" ||
                       (mode == "vertex" && !hasBase)) {
                file_.passes.push_back(passOf(pass, Role::Forward, Pipeline::BuiltIn));
            }
        }
    }

    static std::optional<ShaderPass> casterOf(const ShaderBlock& subShader) {
        for (const ShaderBlock& pass : subShader.children) {
            if (pass.tag("lightmode") == "shadowcaster")
                return passOf(pass, Role::ShadowCaster, pipelineOf(subShader));
        }
        return std::nullopt;
    }

    void takeCasterOfFallback(const Token& written, bool isUsers) {
        const std::string name = lowerCase(written.unquoted());
        if (const std::optional<ShaderText> text = findBuiltIn(name)) {
            for (const ShaderBlock& subShader : text->shader.children) {
                if (!file_.shadowCaster) file_.shadowCaster = casterOf(subShader);
            }
            if (!file_.shadowCaster && text->fallback) takeCasterOfFallback(*text->fallback, false);
        } else if (name.starts_with(kUrpShaders) && name.find("unlit") == std::string::npos) {
            file_.shadowCaster =
                passOf(urpCaster(written.place), Role::ShadowCaster, Pipeline::Universal);
        } else if (isUsers && !name.empty() && name != "off" && !name.starts_with("hidden/") &&
                   name.find("unlit") == std::string::npos) {
            warn(written.place,
                 "Plumbline has no stand-in for the Fallback " + written.described() +
                     ", so this shader casts no shadow; give it a ShadowCaster pass");
        }
    }

    /// For those of URP's shaders that have no stand-in.
    static ShaderBlock urpCaster(const Place& place) {
        ShaderBlock pass = {.place = place,
                            .tags = {{"lightmode", "shadowcaster"}},
                            .program = tokensAt(place, kUrpCasterProgram)};
        const Tokens cull = tokensAt(place, "Cull [_Cull]");
        TokenCursor in(cull);
        pass.state.read(in.take(), in);
        return pass;
    }

    /// Adds every pass of that name.
    static void borrow(const Token& written, std::vector<ShaderBlock>& passes) {
        static const std::set<std::string> neverDrawn = {
            "depthonly",     "depthnormals",    "depthnormalsonly",  "meta",
            "gbuffer",       "deferred",        "prepass",           "universal2d",
            "motionvectors", "shadowcollector", "sceneselectionpass"};
        const std::string path = lowerCase(written.unquoted());
        const std::string name = path.substr(path.rfind('/') + 1);
        if (neverDrawn.contains(name)) return;
        const std::size_t before = passes.size();
        if (std::optional<ShaderText> text = findBuiltIn(path.substr(0, path.rfind('/')))) {
            for (ShaderBlock& subShader : text->shader.children) {
                for (ShaderBlock& pass : subShader.children) {
                    if (pass.name == name) passes.push_back(std::move(pass));
                }
                if (passes.size() > before) return;
            }
        }
        if (path.starts_with(kUrpShaders) && name == "shadowcaster")
            return passes.push_back(urpCaster(written.place));
        failAt(written.place, "Plumbline has no stand-in for the pass " + written.described() +
                                  "; copy the pass into this file");
    }

    void warn(const Place& place, const std::string& message) {
        file_.warnings.push_back(place.text() + ": " + message);
    }

    ShaderFile& file_;
};

}  // namespace

const ShaderPass& ShaderFile::forward() const {
    return *std::find_if(passes.begin(), passes.end(),
                         [](const ShaderPass& pass) { return pass.role == Role::Forward; });
}

const ShaderProperty* ShaderFile::findProperty(std::string_view name) const {
    for (const ShaderProperty& property : properties) {
        if (property.info.name == name) return &property;
    }
    return nullptr;
}

RenderState ShaderFile::defaultState(const ShaderPass& pass) const {
    return pass.state.resolve([&](const std::string& property) {
        const ShaderProperty* found = findProperty(property);
        return found != nullptr ? found->info.defaultValue[0] : 0;
    });
}

ShaderFile readShaderLab(std::string_view text, const SourceName& name) {
    const ShaderText blocks = readShaderBlocks(text, name);
    ShaderFile file;
    file.name = blocks.name;
    file.properties = blocks.properties;
    if (!PassChooser(file).choose(blocks)) {
        failAt(blocks.shader.place,
               "the shader has no SubShader for URP or the Built-in pipeline; HDRP and custom "
               "pipelines are not supported");
    }
    return file;
}

}  // namespace plumbline

// Chooses the SubShader and its passes, as Unity's two forward renderers do.
#include "shaderlab/shader_file.h"

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.h"
#include "plumbline/base/limits.h"
#include "shaderlab/other_shaders.h"

namespace plumbline {
namespace {

using Role = ShaderPass::Role;

/// A few UsePasses that name each other can otherwise ask for billions.
constexpr int kMostUsePasses = 256;
constexpr std::size_t kMostUsedTokens = 4'000'000;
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

/// Whether Unity itself draws such a pass: in some renderer, in the editor or for lightmaps.
bool isUnitysLightMode(const std::string& mode) {
    for (const std::string_view start :
         {"always", "deferred", "depth", "forward", "gbuffer", "meta", "motionvectors", "never",
          "normalsrendering", "picking", "prepass", "scene", "shadowc", "srpdefaultunlit", "vertex",
          "xrmotionvectors"}) {
        if (mode.starts_with(start)) return true;
    }
    return mode.empty() || isForUrp(mode);
}

bool mentions(const ShaderBlock& pass, std::string_view path) {
    const auto has = [&](const Tokens& code) {
        return std::any_of(code.begin(), code.end(), [&](const Token& token) {
            return token.kind == TokenKind::String && token.text.find(path) != std::string::npos;
        });
    };
    return pass.program && (has(*pass.program) || has(pass.includes[pass.isCg ? 1 : 0]));
}

/// The pipeline that can draw the SubShader, if only one can.
std::optional<Pipeline> onlyPipelineOf(const ShaderBlock& subShader) {
    for (const ShaderBlock& pass : subShader.children) {
        const std::string mode = pass.tag("lightmode");
        if (mode == "forwardbase" || mode == "forwardadd") return Pipeline::BuiltIn;
        if (isForUrp(mode) || mentions(pass, "com.unity.render-pipelines"))
            return Pipeline::Universal;
    }
    if (isForUrp(subShader.tag("renderpipeline"))) return Pipeline::Universal;
    return std::nullopt;
}

/// The pipeline that the SubShader was written for.
Pipeline pipelineOf(const ShaderBlock& subShader) {
    const auto looksBuiltIn = [](const ShaderBlock& pass) {
        return pass.isCg || !pass.program || pass.tag("lightmode") == "always" ||
               mentions(pass, ".cginc");
    };
    const std::vector<ShaderBlock>& passes = subShader.children;
    return onlyPipelineOf(subShader).value_or(
        std::any_of(passes.begin(), passes.end(), looksBuiltIn) ? Pipeline::BuiltIn
                                                                : Pipeline::Universal);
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

/// Direct3D cannot run a pass that has only GLSL, so Unity goes on to the next SubShader.
const Token* findGlsl(const ShaderBlock& subShader) {
    for (const ShaderBlock& pass : subShader.children) {
        if (pass.glsl && !pass.program) return &*pass.glsl;
    }
    return nullptr;
}

ShaderPass passOf(const ShaderBlock& block, Role role, Pipeline pipeline) {
    ShaderPass pass = {
        block.place,     role,        block.tag("lightmode"),      pipeline, {}, block.isCg,
        block.isSurface, block.state, block.grabName.value_or(""), {}};
    if (block.program) {
        pass.code = block.code();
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
    PassChooser(ShaderFile& file, OtherShaders& others, std::optional<Pipeline> project)
        : file_(file), others_(others), project_(project) {}

    void choose(const ShaderText& text) {
        std::string firstRefusal;
        bool hasOneForOtherPipeline = false;
        for (const ShaderBlock& subShader : text.shader.children) {
            const std::string pipeline = subShader.tag("renderpipeline");
            if (!pipeline.empty() && !isForUrp(pipeline)) continue;
            if (project_ && onlyPipelineOf(subShader).value_or(*project_) != *project_) {
                hasOneForOtherPipeline = true;
                continue;
            }
            const Token* glsl = findGlsl(subShader);
            if (glsl == nullptr && chooseFrom(subShader, text.fallback)) return;
            if (!firstRefusal.empty()) continue;
            firstRefusal =
                glsl != nullptr
                    ? messageAt(glsl->place, "GLSL is not supported; write the pass in HLSL")
                    : messageAt(
                          subShader.place,
                          "the SubShader has no pass that a forward renderer draws; give one the "
                          "LightMode \"UniversalForward\" or \"ForwardBase\", or none");
        }
        if (hasOneForOtherPipeline) {
            warn(text.shader.place,
                 std::string("the project uses ") +
                     (project_ == Pipeline::Universal ? "URP" : "the Built-in pipeline") +
                     ", which cannot draw this shader; it is drawn as the other pipeline would");
            project_.reset();
            return choose(text);
        }
        if (!firstRefusal.empty()) throw InputError(firstRefusal);
        const ShaderText* fallback =
            text.shader.children.empty() && text.fallback ? follow(*text.fallback) : nullptr;
        if (fallback != nullptr) return choose(*fallback);
        if (text.shader.children.empty()) failAt(text.shader.place, "the shader has no SubShader");
        failAt(text.shader.place,
               "the shader has no SubShader for URP or the Built-in pipeline; HDRP and custom "
               "pipelines are not supported");
    }

private:
    /// False if it has no pass that a forward renderer draws.
    bool chooseFrom(const ShaderBlock& written, const std::optional<Token>& fallback) {
        const ShaderBlock subShader = withUsedPasses(written);
        file_.pipeline =
            onlyPipelineOf(subShader).value_or(project_.value_or(pipelineOf(subShader)));
        file_.queue = queueOf(subShader);
        file_.passes.clear();
        file_.pipeline == Pipeline::Universal ? chooseForUrp(subShader)
                                              : chooseForBuiltIn(subShader);
        if (std::none_of(file_.passes.begin(), file_.passes.end(),
                         [](const ShaderPass& pass) { return pass.role == Role::Forward; })) {
            return false;
        }
        for (const ShaderBlock& pass : subShader.children) {
            if (isUnitysLightMode(pass.tag("lightmode"))) continue;
            warn(pass.place, "only a script draws the LightMode " +
                                 inQuotes(pass.tag("lightmode")) + ", so this pass is skipped");
        }
        if (subShader.tag("forcenoshadowcasting") == "true") return true;
        file_.shadowCaster = casterOf(subShader);
        if (!file_.shadowCaster && fallback) takeCasterOfFallback(*fallback);
        return true;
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
                    file_.passes.push_back(passOf(pass, Role::Forward, pipelineOf(subShader)));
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

    /// The shader that a Fallback names, or null.
    const ShaderText* follow(const Token& fallback) {
        const std::string name = lowerCase(fallback.unquoted());
        if (!followed_.insert(name).second || std::ssize(followed_) > limits::kNesting) {
            failAt(fallback.place, "the Fallback " + fallback.described() +
                                       " leads back to itself; end the chain with Fallback Off");
        }
        return others_.find(name);
    }

    void takeCasterOfFallback(const Token& written) {
        const std::string name = lowerCase(written.unquoted());
        // Unity ignores a shader's falling back on itself.
        if (name == lowerCase(file_.name) && followed_.empty()) return;
        if (const ShaderText* text = follow(written)) {
            for (const ShaderBlock& subShader : text->shader.children) {
                if (!file_.shadowCaster) file_.shadowCaster = casterOf(withUsedPasses(subShader));
            }
            if (!file_.shadowCaster && text->fallback) takeCasterOfFallback(*text->fallback);
        } else if (name.starts_with(kUrpShaders) && name.find("unlit") == std::string::npos) {
            file_.shadowCaster =
                passOf(urpCaster(written.place), Role::ShadowCaster, Pipeline::Universal);
        } else if (!name.empty() && name != "off" && !name.starts_with("hidden/") &&
                   name.find("unlit") == std::string::npos) {
            warn(written.place,
                 "the Fallback " + written.described() +
                     " was not found, so this shader casts no shadow; give it a ShadowCaster pass");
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

    ShaderBlock withUsedPasses(ShaderBlock subShader) {
        std::vector<ShaderBlock> passes;
        for (ShaderBlock& pass : subShader.children) {
            pass.usedPass ? addUsedPasses(*pass.usedPass, passes)
                          : passes.push_back(std::move(pass));
        }
        subShader.children = std::move(passes);
        return subShader;
    }

    /// Adds every pass of that name, from the first SubShader that has one.
    void addUsedPasses(const Token& written, std::vector<ShaderBlock>& passes) {
        static const std::set<std::string> neverDrawn = {"depthonly",
                                                         "depthnormals",
                                                         "depthnormalsonly",
                                                         "meta",
                                                         "gbuffer",
                                                         "deferred",
                                                         "prepass",
                                                         "universal2d",
                                                         "motionvectors",
                                                         "shadowcollector",
                                                         "sceneselectionpass",
                                                         "picking",
                                                         "selection"};
        const std::string path = lowerCase(written.unquoted());
        if (neverDrawn.contains(nameOfPass(path))) return;
        if (std::find(openUsePasses_.begin(), openUsePasses_.end(), path) != openUsePasses_.end()) {
            failAt(written.place,
                   "the UsePass " + written.described() +
                       " leads back to itself; write the pass out in one of the shaders");
        }
        if (++usePasses_ > kMostUsePasses) failAt(written.place, "the shader uses too many passes");
        const std::size_t before = passes.size();
        openUsePasses_.push_back(path);
        if (const ShaderText* text = others_.find(path.substr(0, path.rfind('/')))) {
            for (const ShaderBlock& subShader : text->shader.children) {
                if (passes.size() == before) addPassesFrom(subShader, nameOfPass(path), passes);
            }
        }
        openUsePasses_.pop_back();
        if (passes.size() > before) return;
        if (path.starts_with(kUrpShaders) && nameOfPass(path) == "shadowcaster")
            return passes.push_back(urpCaster(written.place));
        failAt(written.place, "no stand-in, and no shader in the project, has the pass " +
                                  written.described() + "; copy the pass into this file");
    }

    void addPassesFrom(const ShaderBlock& subShader, const std::string& name,
                       std::vector<ShaderBlock>& passes) {
        for (const ShaderBlock& pass : subShader.children) {
            if (pass.usedPass && nameOfPass(lowerCase(pass.usedPass->unquoted())) == name) {
                addUsedPasses(*pass.usedPass, passes);
            } else if (pass.name == name) {
                usedTokens_ += pass.code().size() + pass.includes[pass.isCg ? 0 : 1].size() + 1;
                if (usedTokens_ > kMostUsedTokens)
                    failAt(pass.place, "the passes come to too much code");
                passes.push_back(pass);
            }
        }
    }

    static std::string nameOfPass(const std::string& path) {
        return path.substr(path.rfind('/') + 1);
    }

    void warn(const Place& place, const std::string& message) {
        file_.warnings.push_back(place.text() + ": " + message);
    }

    ShaderFile& file_;
    OtherShaders& others_;
    std::optional<Pipeline> project_;
    std::set<std::string> followed_;
    std::vector<std::string> openUsePasses_;
    int usePasses_ = 0;
    std::size_t usedTokens_ = 0;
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

ShaderFile readShaderLab(std::string_view text, const SourceName& name, SourceFiles* files,
                         std::optional<Pipeline> project) {
    const ShaderText blocks = readShaderBlocks(text, name);
    ShaderFile file;
    file.name = blocks.name;
    file.properties = blocks.properties;
    OtherShaders others(name, files);
    PassChooser(file, others, project).choose(blocks);
    return file;
}

}  // namespace plumbline

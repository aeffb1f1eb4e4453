#include "scene/shader_outline.h"

#include <algorithm>
#include <mutex>
#include <sstream>

#include "base/text.h"

namespace plumbline {
namespace {

ShaderPass outlinePass(const std::string& id, const PassAbout& about) {
    const SourceName source = {"the pass " + inQuotes(about.name) + " of " + inQuotes(id)};
    ShaderPass pass;
    pass.place = {std::make_shared<const SourceName>(source), 1, 1};
    pass.lightMode = lowerCase(about.lightMode);
    pass.role = about.grabs != nullptr             ? ShaderPass::Role::Grab
                : pass.lightMode == "shadowcaster" ? ShaderPass::Role::ShadowCaster
                : pass.lightMode == "forwardadd"   ? ShaderPass::Role::ForwardAdd
                                                   : ShaderPass::Role::Forward;
    pass.pipeline = about.isBuiltInPipeline ? Pipeline::BuiltIn : Pipeline::Universal;
    pass.grabName = about.grabs != nullptr ? about.grabs : "";
    pass.refusal = about.refusal != nullptr ? about.refusal : "";

    const Tokens commands = tokenize(about.state, source);
    for (TokenCursor in(commands, pass.place); !in.atEnd();) {
        const Token& command = in.take();
        if (!pass.state.read(command, in))
            failAt(command.place, command.described() + " is not a command for render state");
    }
    return pass;
}

ShaderOutline makeOutline(const RegisteredShader& shader) {
    ShaderOutline outline;
    ShaderFile& file = outline.file;
    file.name = shader.info.id;
    file.queue = shader.withPasses->queue;
    for (const PropertyInfo& info : shader.info.properties) {
        const PropertyAttributes& attributes = shader.pass.attributes[file.properties.size()];
        file.properties.push_back(
            {info, attributes.keywords, attributes.isToggle, attributes.isGamma});
        file.properties.back().info.type = attributes.declaredType;
    }
    for (const RegisteredShader& kernels : shader.passes) {
        ShaderPass pass = outlinePass(file.name, *kernels.passKernel().about);
        if (kernels.scalar->fragment == nullptr && pass.role != ShaderPass::Role::Grab &&
            pass.refusal.empty())
            failAt(pass.place, "it has no fragmentStage");
        if (pass.role == ShaderPass::Role::ShadowCaster) {
            file.shadowCaster = std::move(pass);
            outline.shadowCaster = &kernels;
        } else {
            file.passes.push_back(std::move(pass));
            outline.passes.push_back(&kernels);
        }
    }
    const auto isForward = [](const ShaderPass& pass) {
        return pass.role == ShaderPass::Role::Forward;
    };
    if (std::none_of(file.passes.begin(), file.passes.end(), isForward))
        failAt(file.passes[0].place,
               "a ForwardAdd pass needs another before it, for the main light");
    file.pipeline = file.forward().pipeline;

    std::istringstream words(shader.withPasses->fixedKeywords);
    for (std::string word; words >> word;) {
        outline.fixedKeywords[word.substr(word[0] == '!' ? 1 : 0)] = word[0] != '!';
    }
    return outline;
}

}  // namespace

bool isKeywordOn(const std::string& name, const PassVariant& variant) {
    return variant.keywords.contains(name) ||
           (name == "PLUMBLINE_CORRECTED" && variant.corrected) ||
           (name == "UNITY_COLORSPACE_GAMMA" && variant.isGamma) ||
           (name == "PLUMBLINE_SKY" && variant.hasSky);
}

const ShaderOutline* outlineOf(const ShaderInfo& shader) {
    const RegisteredShader* registered = findRegisteredShader(shader.id);
    if (registered == nullptr || registered->withPasses == nullptr) return nullptr;
    static std::mutex mutex;
    static std::map<const RegisteredShader*, ShaderOutline> outlines;
    const std::lock_guard lock(mutex);
    if (!outlines.contains(registered)) outlines.emplace(registered, makeOutline(*registered));
    return &outlines.at(registered);
}

}  // namespace plumbline

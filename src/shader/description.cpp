#include "shader/description.h"

#include <algorithm>

#include "hlsl/invocation_scope.h"
#include "plumbline/base/error.h"
#include "plumbline/shader/default_texture.h"
#include "plumbline/shader/stages.h"
#include "plumbline/texture/texture.h"

namespace plumbline {
namespace {

void addVaryings(void* context, const char* names, const int* floats, int count) {
    std::string_view rest = names;
    for (int i = 0; i < count; ++i) {
        rest.remove_prefix(rest.find_first_not_of(", "));
        const std::string_view name = rest.substr(0, rest.find_first_of(", "));
        static_cast<ShaderInfo*>(context)->varyings.push_back({std::string(name), floats[i]});
        rest.remove_prefix(name.size());
    }
}

}  // namespace

const PropertyInfo* ShaderInfo::findProperty(std::string_view name) const {
    const auto found = std::find_if(properties.begin(), properties.end(),
                                    [&](const PropertyInfo& known) { return known.name == name; });
    return found == properties.end() ? nullptr : &*found;
}

void declareShader(const About& about) {
    ShaderInfo& info = *invocation().describing;
    info.id = about.id;
    info.summary = about.summary;
    info.author = about.author;
    info.cull = about.cull;
    info.hasCorrectedVariant = about.hasCorrectedVariant;
}

const PropertyBinding& declareProperty(const PropertyDeclaration& declaration) {
    ShaderInfo& info = *invocation().describing;
    if (info.findProperty(declaration.name) != nullptr) {
        throw InputError("shader \"" + info.id + "\" declares the property \"" + declaration.name +
                         "\" twice; rename one");
    }
    PropertyInfo& property = info.properties.emplace_back();
    property.name = declaration.name;
    property.type = declaration.type;
    property.defaultTexture = declaration.defaultTexture;
    property.defaultValue =
        property.isTexture() ? defaultTexel(declaration.defaultTexture) : declaration.defaultValue;
    if (declaration.range != nullptr) property.range = *declaration.range;
    if (declaration.limit != nullptr) property.limit = *declaration.limit;
    property.relief = declaration.relief;

    static const Texture& white = defaultTexture("white");
    static const PropertyBinding standIn = {{1, 1, 1, 1}, &white, &white.layout()};
    return standIn;
}

void declareSplatMap() { invocation().describing->properties.back().isSplatMap = true; }

ShaderInfo describeShader(const Kernel& scalarKernel) {
    ShaderInfo info;
    const PassUniforms pass;
    const ObjectUniforms object;
    const DrawInputs blank = {&pass, &object};
    const InvocationScope scope({.draw = &blank, .describing = &info});
    scalarKernel.describe();
    if (scalarKernel.describeVaryings != nullptr) scalarKernel.describeVaryings(addVaryings, &info);
    return info;
}

}  // namespace plumbline

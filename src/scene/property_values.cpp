#include "scene/property_values.h"

#include <algorithm>
#include <cmath>

#include "plumbline/base/error.h"
#include "plumbline/base/portable_math.h"
#include "plumbline/shader/default_texture.h"
#include "scene/transforms.h"

namespace plumbline {
namespace {

template <class Value>
const Value* givenValue(const Material& material, const std::string& name, const char* kind) {
    const auto found = material.properties.find(name);
    if (found == material.properties.end()) return nullptr;
    if (const auto* value = std::get_if<Value>(&found->second)) return value;
    throw InputError("the shader declares \"" + name + "\" as " + kind + "; give it " + kind);
}

PropertyBinding bindTexture(const PropertyInfo& property, const Material& material,
                            ColorSpace colorSpace) {
    const auto* given =
        givenValue<std::shared_ptr<const Texture>>(material, property.name, "a texture");
    const auto* tiling = givenValue<Vec4>(material, property.name + "_ST", "four numbers");
    const Texture& texture =
        given != nullptr && *given
            ? **given
            : defaultTexture(property.type, property.defaultTexture, colorSpace);
    return {tiling != nullptr ? *tiling : Vec4{1, 1, 0, 0}, &texture, &texture.layout()};
}

Vec4 valueOf(const PropertyInfo& property, const Material& material, ColorSpace colorSpace) {
    const PropertyType type = property.type;
    if (type == PropertyType::Float || type == PropertyType::Int || type == PropertyType::Toggle) {
        const auto* given = givenValue<float>(material, property.name, "a number");
        const float number = given != nullptr ? *given : property.defaultValue[0];
        constexpr float kLargestInt = 0x1.fffffep30f;
        return {type == PropertyType::Int
                    ? std::trunc(std::clamp(number, -kLargestInt, kLargestInt))
                    : number};
    }
    const auto* given = givenValue<Vec4>(material, property.name, "four numbers");
    const Vec4 vector = given != nullptr ? *given : property.defaultValue;
    return type == PropertyType::Color ? shaderColor(vector, colorSpace) : vector;
}

/// For x of 1 or more. Newton's method comes down from above, until it stops getting lower.
double fifthRoot(double x) {
    int exponent = 0;
    std::frexp(x, &exponent);
    for (double root = std::ldexp(1.0, exponent / 5 + 1);;) {
        const double next = (4 * root + x / ((root * root) * (root * root))) / 5;
        if (!(next < root)) return root;
        root = next;
    }
}

/// Unity's GammaToLinearSpace: the sRGB curve up to 1, and the power 2.2 above it.
double decodedChannel(double x) { return x > 1 ? x * x * fifthRoot(x) : portable::srgbToLinear(x); }

}  // namespace

Vec3 shaderColor(Vec3 color, ColorSpace space, double intensity) {
    for (float& channel : color) {
        const double value = space == ColorSpace::Linear ? decodedChannel(channel) : channel;
        channel = toShaderFloat(value * intensity);
    }
    return color;
}

Vec4 shaderColor(const Vec4& color, ColorSpace space) {
    const auto [red, green, blue] = shaderColor(Vec3{color[0], color[1], color[2]}, space);
    return {red, green, blue, color[3]};
}

PropertyBinding bindProperty(const PropertyInfo& property, const Material& material,
                             ColorSpace colorSpace) {
    PropertyBinding binding = property.isTexture()
                                  ? bindTexture(property, material, colorSpace)
                                  : PropertyBinding{valueOf(property, material, colorSpace)};
    for (float& value : binding.value) value = std::copysign(toShaderFloat(value), value);
    return binding;
}

}  // namespace plumbline

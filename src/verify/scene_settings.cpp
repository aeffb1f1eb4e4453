#include "verify/scene_settings.h"

#include <cmath>

#include "verify/presentation.h"

namespace plumbline::verification {
namespace {

float stepFor(double value) { return static_cast<float>(value == 0 ? 1.0 / 64 : value / 16); }

template <class Vector>
std::string vectorText(const Vector& vector) {
    std::string text;
    for (const auto part : vector) text += (text.empty() ? "[" : ",") + roundedText(part, 3);
    return text + "]";
}

/// `write` stores a changed vector in a scene.
template <class Vector, class Write>
void addBrightness(std::vector<SceneSetting>& settings, const std::string& key, const Vector& color,
                   const Write& write) {
    const bool isBlack = color[0] == 0 && color[1] == 0 && color[2] == 0;
    const float value = isBlack ? 0 : 1;
    settings.push_back({key, value, stepFor(value), Interval{0, 2}, [=](Scene& scene, float scale) {
                            Vector changed = color;
                            for (int c = 0; c < 3; ++c)
                                changed[c] = isBlack ? scale : color[c] * scale;
                            write(scene, changed);
                            return vectorText(changed);
                        }});
}

/// A `step` of 0 stands for one that suits the value.
template <class Vector, class Write>
void addParts(std::vector<SceneSetting>& settings, const std::string& key, const Vector& vector,
              float step, const Write& write) {
    for (std::size_t i = 0; i < vector.size(); ++i) {
        settings.push_back({key, static_cast<float>(vector[i]),
                            step != 0 ? step : stepFor(vector[i]), std::nullopt,
                            [=](Scene& scene, float part) {
                                Vector changed = vector;
                                changed[i] = part;
                                write(scene, changed);
                                return vectorText(changed);
                            }});
    }
}

void addLight(std::vector<SceneSetting>& settings, const Scene& original) {
    const DirectionalLight& light = original.light;
    settings.push_back({"light.intensity", light.intensity, stepFor(light.intensity),
                        Interval{0, 2 * light.intensity + 1}, [](Scene& scene, float intensity) {
                            scene.light.intensity = intensity;
                            return roundedText(intensity, 3);
                        }});
    addBrightness(settings, "ambient", original.ambient,
                  [](Scene& scene, const Vec3& color) { scene.ambient = color; });
    if (!light.direction) {
        addParts(settings, "light.rotation", light.rotation, 1,
                 [](Scene& scene, const Vec3d& angles) { scene.light.rotation = angles; });
        return;
    }
    const auto [x, y, z] = *light.direction;
    addParts(settings, "light.direction", *light.direction,
             static_cast<float>(std::sqrt(x * x + y * y + z * z) / 64),
             [](Scene& scene, const Vec3d& direction) { scene.light.direction = direction; });
}

template <class Value>
Value givenOr(const Material& material, const std::string& name, const Value& otherwise) {
    const auto found = material.properties.find(name);
    const Value* given =
        found == material.properties.end() ? nullptr : std::get_if<Value>(&found->second);
    return given != nullptr ? *given : otherwise;
}

void addProperty(std::vector<SceneSetting>& settings, const BoundMaterial& material,
                 const PropertyInfo& property) {
    const std::string key = "materials." + material.name + ".properties." + property.name;
    const auto write = [owner = material.name, name = property.name](Scene& scene, auto value) {
        scene.materials.at(owner).properties[name] = value;
    };
    const Vec4 vector = givenOr(*material.material, property.name, property.defaultValue);
    if (property.type == PropertyType::Float) {
        const float number = givenOr(*material.material, property.name, property.defaultValue[0]);
        settings.push_back(
            {key, number, stepFor(number), property.limit, [=](Scene& scene, float value) {
                 write(scene, value);
                 return roundedText(value, 3);
             }});
    } else if (property.type == PropertyType::Vector) {
        addParts(settings, key, vector, 0, write);
    } else if (property.type == PropertyType::Color || property.type == PropertyType::HdrColor) {
        addBrightness(settings, key, vector, write);
    }
}

}  // namespace

std::vector<SceneSetting> settingsOf(const Scene& scene, const DrawList& list,
                                     const std::vector<std::size_t>& materials) {
    std::vector<SceneSetting> settings;
    addLight(settings, scene);
    for (const std::size_t index : materials) {
        const BoundMaterial& material = list.materials[index];
        for (const PropertyInfo& property : material.shader->properties) {
            addProperty(settings, material, property);
        }
    }
    return settings;
}

}  // namespace plumbline::verification

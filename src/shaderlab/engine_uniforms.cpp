#include "shaderlab/engine_uniforms.h"

#include <map>

namespace plumbline {
namespace {

Mat4 inFirstRow(const Vec4& value) { return {value}; }
Mat4 inFirstRow(const Vec3& value, float w) { return {Vec4{value[0], value[1], value[2], w}}; }

/// The view matrix is a rotation, a mirror and a shift, so its inverse needs no arithmetic.
Mat4 cameraToWorld(const ViewUniforms& view) {
    Mat4 inverse = {};
    for (int row = 0; row < 3; ++row) {
        inverse[row] = {view.view[0][row], view.view[1][row], view.view[2][row],
                        view.position[row]};
    }
    inverse[3][3] = 1;
    return inverse;
}

}  // namespace

std::optional<Mat4> engineUniform(const std::string& name, const PassUniforms& pass) {
    const ViewUniforms& view = pass.view;
    const ShadowUniforms& shadow = pass.shadow;
    const auto width = static_cast<float>(view.width);
    const auto height = static_cast<float>(view.height);
    const auto mapSize = static_cast<float>(shadow.size);
    const float farOverNear = view.farPlane / view.nearPlane;
    const float ySign = view.projection[1][1] < 0 ? -1 : 1;
    const Mat4 screen = inFirstRow({width, height, 1 + 1 / width, 1 + 1 / height});

    const std::map<std::string_view, Mat4> values = {
        {"unity_MatrixV", view.view},
        {"unity_MatrixInvV", cameraToWorld(view)},
        {"unity_MatrixVP", view.viewProjection},
        {"glstate_matrix_projection", view.projection},
        {"unity_OrthoParams", inFirstRow({1 / view.projection[0][0], ySign / view.projection[1][1],
                                          0, view.orthographic ? 1.0f : 0.0f})},
        {"_WorldSpaceCameraPos", inFirstRow(view.position, 1)},
        {"_ProjectionParams",
         inFirstRow({ySign, view.nearPlane, view.farPlane, 1 / view.farPlane})},
        {"_ZBufferParams",
         inFirstRow({farOverNear - 1, 1, (farOverNear - 1) / view.farPlane, 1 / view.farPlane})},
        {"_ScreenParams", screen},
        {"_ScaledScreenParams", screen},
        {"_Time", inFirstRow(pass.time)},
        {"_MainLightPosition", inFirstRow(pass.lightDirection, 0)},
        {"_LightDirection", inFirstRow(pass.lightDirection, 0)},
        {"_LightPosition", {}},
        {"_MainLightColor", inFirstRow(pass.lightColor, 1)},
        {"unity_AmbientSky", inFirstRow(pass.ambient, 1)},
        {"_MainLightWorldToShadow", shadow.worldToShadow},
        {"_MainLightShadowParams",
         inFirstRow({shadow.strength, shadow.mode == Shadows::Soft ? 1.0f : 0.0f, shadow.fadeScale,
                     shadow.fadeBias})},
        {"_MainLightShadowmapSize", inFirstRow({1 / mapSize, 1 / mapSize, mapSize, mapSize})},
        {"_ShadowBias", inFirstRow({shadow.depthBias, shadow.normalBias, 0, 0})},
    };
    const auto found = values.find(name);
    if (found == values.end()) return std::nullopt;
    return found->second;
}

}  // namespace plumbline

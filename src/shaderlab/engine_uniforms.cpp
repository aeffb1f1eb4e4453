#include "shaderlab/engine_uniforms.h"

#include <algorithm>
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

/// An orthographic camera's near or far plane may be at 0, and URP then takes each quotient as 0.
float quotientOrZero(float dividend, float divisor) {
    return divisor == 0 ? 0 : dividend / divisor;
}

Vec4 zBufferParameters(const ViewUniforms& camera) {
    const float slope = quotientOrZero(camera.farPlane, camera.nearPlane) - 1;
    return {slope, 1, quotientOrZero(slope, camera.farPlane), quotientOrZero(1, camera.farPlane)};
}

/// URP's number for the filter: 0 is one comparison, and 2 the 5x5 tent.
float softShadowQuality(Shadows mode) { return mode == Shadows::Soft ? 2 : 0; }

}  // namespace

std::optional<Mat4> engineUniform(const std::string& name, const PassUniforms& pass) {
    const ViewUniforms& view = pass.view;
    const ViewUniforms& camera = view.isShadowPass ? pass.cameraInShadowPass : view;
    const ShadowUniforms& shadow = pass.shadow;
    const auto width = static_cast<float>(camera.width);
    const auto height = static_cast<float>(camera.height);
    // Without shadows, URP binds a map of one texel.
    const auto mapSize = static_cast<float>(std::max(shadow.size, 1));
    const float ySign = camera.projection[1][1] < 0 ? -1 : 1;
    const Mat4 screen = inFirstRow({width, height, 1 + 1 / width, 1 + 1 / height});

    const std::map<std::string_view, Mat4> values = {
        {"unity_MatrixV", view.view},
        {"unity_MatrixInvV", cameraToWorld(view)},
        {"unity_MatrixVP", view.viewProjection},
        {"glstate_matrix_projection", view.projection},
        {"unity_OrthoParams",
         inFirstRow({1 / camera.projection[0][0], ySign / camera.projection[1][1], 0,
                     camera.orthographic ? 1.0f : 0.0f})},
        {"_WorldSpaceCameraPos", inFirstRow(camera.position, 1)},
        {"_ProjectionParams", inFirstRow({ySign, camera.nearPlane, camera.farPlane,
                                          quotientOrZero(1, camera.farPlane)})},
        {"_ZBufferParams", inFirstRow(zBufferParameters(camera))},
        {"_ScreenParams", screen},
        {"_ScaledScreenParams", screen},
        {"_ScreenSize", inFirstRow({width, height, 1 / width, 1 / height})},
        {"_ScaleBiasRt", inFirstRow({ySign, ySign < 0 ? 1.0f : 0.0f, ySign, 1})},
        {"_Time", inFirstRow(pass.time)},
        {"_MainLightPosition", inFirstRow(pass.lightDirection, 0)},
        {"_LightDirection", inFirstRow(pass.lightDirection, 0)},
        {"_LightPosition", {}},
        {"_MainLightColor", inFirstRow(pass.lightColor, 1)},
        {"unity_AmbientSky", inFirstRow(pass.ambient, 1)},
        {"_MainLightWorldToShadow", shadow.worldToShadow},
        {"_MainLightShadowParams", inFirstRow({shadow.strength, softShadowQuality(shadow.mode),
                                               shadow.fadeScale, shadow.fadeBias})},
        {"_MainLightShadowmapSize", inFirstRow({1 / mapSize, 1 / mapSize, mapSize, mapSize})},
        {"_ShadowBias", inFirstRow({shadow.depthBias, shadow.normalBias, 0, 0})},
    };
    const auto found = values.find(name);
    if (found == values.end()) return std::nullopt;
    return found->second;
}

std::vector<Mat4> engineUniformArray(const std::string& name, const PassUniforms& pass) {
    if (name != "_MainLightWorldToShadow") return {};
    // One for each of URP's four cascades and one for outside them. Those not in use hold a single
    // 1, at row 2 and column 2.
    Mat4 unused = {};
    unused[2][2] = 1;
    return {pass.shadow.worldToShadow, unused, unused, unused, unused};
}

}  // namespace plumbline

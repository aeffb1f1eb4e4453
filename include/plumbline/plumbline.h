// Everything needed to load or build a scene, render it, and read, save or check the result.
//
//     const plumbline::Frame frame = plumbline::render(plumbline::loadScene("wall.json"));
//     const plumbline::Vec4 color = frame.colorAt(10, 20);
#pragma once

#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/debug/buffers.h"
#include "plumbline/debug/trace.h"
#include "plumbline/gpu/renderer.h"
#include "plumbline/image/frame.h"
#include "plumbline/image/image_file.h"
#include "plumbline/raster/render.h"
#include "plumbline/scene/mesh_file.h"
#include "plumbline/scene/mesh_shapes.h"
#include "plumbline/scene/scene.h"
#include "plumbline/scene/scene_check.h"
#include "plumbline/scene/scene_file.h"
#include "plumbline/shader/plugin.h"
#include "plumbline/shader/shader_file.h"
#include "plumbline/shader/translate.h"
#include "plumbline/texture/cone_map.h"
#include "plumbline/validate/golden.h"
#include "plumbline/validate/verify.h"

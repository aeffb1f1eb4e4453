// Only raster/draw_on_cpu.cpp still includes this, and both can go.
#pragma once

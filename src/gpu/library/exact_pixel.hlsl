// Coverage and interpolation: src/raster/coverage.h and interpolation.h. The device's rasterizer
// only visits the pixels around a triangle, and its depth test keeps the order of drawing.
StructuredBuffer<int4> plTriangles;

static const int plTileSide = 1024;
static const float plTileViewport = 4096;

// A corner of one right triangle around all the quads that a triangle's bounds touch in this tile.
// It has no inner edge, and the viewport is too big to clip it, so those quads have no helpers.
float4 plCoverBounds(uint index, uint corner) {
    int4 bounds = plTriangles[index * plTriangleRows + plBoundsRow];
    int2 low = max(bounds.xy - plTileOrigin, 0) & ~1;
    int2 high = (min(bounds.zw - plTileOrigin, plTileSide) + 1) & ~1;
    bool isEmpty = any(high <= low) || any(bounds.zw <= bounds.xy);
    int2 legs = isEmpty ? 0 : 2 * (high - low);
    int2 at = (isEmpty ? 0 : low) + int2(corner == 1 ? legs.x : 0, corner == 2 ? legs.y : 0);
    return float4(float2(at) * (2 / plTileViewport) - 1, 0.5, 1);
}

// By winding number. An edge owns the scanlines from its top to just above its bottom, and a centre
// on it counts as right of it: the top-left rule.
bool plCovers(const uint row, const int2 pixel) {
    int2 centre = pixel * 256 + 128;
    int2 polygon = plTriangles[row + plPolygonRow].xy;
    int winding = 0;
    [loop] for (int i = 0; i < polygon.x; ++i) {
        int4 edge = plTriangles[row + plEdgesRow + i];
        bool rises = edge.w < edge.y;
        int2 top = rises ? edge.zw : edge.xy;
        int2 bottom = rises ? edge.xy : edge.zw;
        PlWideSum side = {0, 0};
        plAddCross(side, centre - top, bottom - top);
        bool crosses = top.y <= centre.y && centre.y < bottom.y && plSaturated(side) >= 0;
        winding += crosses ? (rises ? 1 : -1) : 0;
    }
    return winding * polygon.y > 0;
}

struct PlPixel {
    bool isCovered;
    bool isFront;
    float4 position;  // SV_Position.
    float2 weights;   // Of vertices 1 and 2, perspective-correct.
    uint3 records;
};

float plEvaluatePlane(const float4 plane, const float2 offset) {
    return plane.x * offset.x + (plane.y * offset.y + plane.z);
}

PlPixel plLocatePixel(uint index, int2 at) {
    uint row = index * plTriangleRows;
    float4 weight1 = asfloat(plTriangles[row + plPlanesRow]);
    float4 weight2 = asfloat(plTriangles[row + plPlanesRow + 1]);
    float4 weightSum = asfloat(plTriangles[row + plPlanesRow + 2]);
    float4 depth = asfloat(plTriangles[row + plPlanesRow + 3]);
    float2 offset = float2(at) - float2(weight1.w, weight2.w);
    float inverseSum = plHidden(1) / plEvaluatePlane(weightSum, offset);

    PlPixel pixel;
    pixel.isCovered = plCovers(row, at);
    pixel.isFront = depth.w > 0;
    pixel.position =
        float4(float2(at) + 0.5, plEvaluatePlane(depth, offset), weightSum.w * inverseSum);
    pixel.weights =
        float2(plEvaluatePlane(weight1, offset), plEvaluatePlane(weight2, offset)) * inverseSum;
    pixel.records = uint3(plTriangles[row + plRecordsRow].xyz);
    return pixel;
}

float4 plBlendCorners(const PlPixel pixel, const uint varying, const float2 weights) {
    float4 v0 = plStoredVarying(pixel.records.x, varying);
    return v0 + weights.x * (plStoredVarying(pixel.records.y, varying) - v0) +
           weights.y * (plStoredVarying(pixel.records.z, varying) - v0);
}

float4 plInterpolate(const PlPixel pixel, const uint varying) {
    return plBlendCorners(pixel, varying, pixel.weights);
}

// noperspective.
float4 plInterpolateOnScreen(const PlPixel pixel, const uint varying) {
    float2 w = float2(plStoredPosition(pixel.records.y).w, plStoredPosition(pixel.records.z).w);
    return plBlendCorners(pixel, varying, pixel.weights * w / pixel.position.w);
}

// nointerpolation.
float4 plFirstCorner(const PlPixel pixel, const uint varying) {
    return plStoredVarying(pixel.records.x, varying);
}

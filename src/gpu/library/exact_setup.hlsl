// Clipping, snapping, culling and plane fitting: src/raster/clip.cpp and setup.cpp, operation for
// operation. One thread sets up one triangle, and writes these rows for it:
static const uint plBoundsRow = 0;   // Left, top, right and bottom. All 0 if it draws nothing.
static const uint plPolygonRow = 1;  // Its number of edges, and the sign of its area.
static const uint plRecordsRow = 2;  // Its three vertices.
static const uint plPlanesRow = 3;   // Four rows, the bits of the CPU's Interpolants.
static const uint plEdgesRow = 7;    // Up to 12 rows: an edge's two ends, in sub-pixels.
static const uint plTriangleRows = 19;
static const int plMaxCorners = 12;

void plWriteRow(uint row, int4 words) { plStoreRow(PL_TRIANGLES, row, words); }

// A sum of cross products of 23-bit numbers, without 64-bit integers. Its low 32 bits are exact,
// and a float tells whether there are any others.
struct PlWideSum {
    int low;
    float rough;
};

void plAddCross(inout PlWideSum sum, int2 a, int2 b) {
    sum.low += a.x * b.y - a.y * b.x;
    sum.rough += float(a.x) * float(b.y) - float(a.y) * float(b.x);
}

// Exact up to about 2^30, and of the right sign beyond.
int plSaturated(PlWideSum sum) {
    return sum.rough > 1073741824.0 ? 1 << 30 : sum.rough < -1073741824.0 ? -(1 << 30) : sum.low;
}

float plDistanceInside(float4 p, int plane) {
    float along = plane == 0 ? p.z : plane < 4 ? p.x : p.y;
    return plane == 1 ? p.z : plane == 2 || plane == 4 ? p.w + along : p.w - along;
}

uint plOutsidePlanes(float4 p) {
    uint planes = 0;
    for (int plane = 0; plane < 6; ++plane) {
        planes |= plDistanceInside(p, plane) < 0 ? 1 << plane : 0;
    }
    return planes;
}

float4 plCutEdge(float4 inner, float4 outer, int plane) {
    float innerDistance = plDistanceInside(inner, plane);
    float t = innerDistance / (innerDistance - plDistanceInside(outer, plane));
    float4 p = inner + t * (outer - inner);
    p.x = plane == 2 ? -p.w : plane == 3 ? p.w : p.x;
    p.y = plane == 4 ? -p.w : plane == 5 ? p.w : p.y;
    return p;
}

static float4 plPolygon[plMaxCorners];
static int plCornerCount;

void plClipToPlane(int plane) {
    float4 before[plMaxCorners] = plPolygon;
    int count = plCornerCount;
    plCornerCount = 0;
    for (int i = 0; i < count; ++i) {
        float4 from = before[i];
        float4 to = before[i + 1 < count ? i + 1 : 0];
        bool fromInside = plDistanceInside(from, plane) >= 0;
        bool toInside = plDistanceInside(to, plane) >= 0;
        if (fromInside && plCornerCount < plMaxCorners) plPolygon[plCornerCount++] = from;
        if (fromInside != toInside && plCornerCount < plMaxCorners) {
            plPolygon[plCornerCount++] =
                plCutEdge(fromInside ? from : to, fromInside ? to : from, plane);
        }
    }
}

float2 plHalfFrame() { return float2(plBatch.frameSize) * 0.5; }

// In pixels, and inside the frame.
float2 plToScreen(float4 p) {
    float inverseW = 1 / p.w;
    float2 screen = float2(p.x * inverseW + 1, 1 - p.y * inverseW) * plHalfFrame();
    return float2(plBounded(screen.x, 0, plBatch.frameSize.x), plBounded(screen.y, 0, plBatch.frameSize.y));
}

int2 plSnap(float4 p) { return plWhole(round(plToScreen(p) * 256)); }

// A vertex as the homogeneous point (x, y, w), relative to the centre of the anchor pixel.
float3 plRelativeTo(float2 centre, float4 p, bool snaps) {
    float2 h = plHalfFrame();
    float2 exact = float2(p.x * h.x + p.w * (h.x - centre.x), p.w * (h.y - centre.y) - p.y * h.y);
    return float3(snaps ? (float2(plSnap(p)) * (1.0 / 256.0) - centre) * p.w : exact, p.w);
}

void plWritePlanes(uint row, float4 a, float4 b, float4 c, bool snaps, bool isFront) {
    float4 reference = a.w < b.w ? b : a;
    reference = reference.w < c.w ? c : reference;
    float2 anchor = float2(plWhole(plToScreen(reference)));
    float referenceDepth = reference.z / reference.w;
    float3 w = float3(a.w, b.w, c.w);
    float3 depths = (float3(a.z, b.z, c.z) - reference.z) - referenceDepth * (w - reference.w);

    float3 p0 = plRelativeTo(anchor + 0.5, a, snaps);
    float3 p1 = plRelativeTo(anchor + 0.5, b, snaps);
    float3 p2 = plRelativeTo(anchor + 0.5, c, snaps);
    float3x3 weights = float3x3(cross(p1, p2), cross(p2, p0), cross(p0, p1));
    float determinant = mul(w, weights).z;
    float3 depth = mul(depths, weights) * (1 / determinant);
    depth.z += referenceDepth;
    float slope = abs(depth.y) > abs(depth.x) ? abs(depth.y) : abs(depth.x);
    if (plBatch.biasesDepth != 0) depth.z -= 2.5 * slope + 1.0 / 8388608.0;
    if (plBatch.offsetFactor != 0 || plBatch.offsetUnits != 0) {
        float3 z = float3(a.z, b.z, c.z);
        float3 each = w > 0 && w > z ? z / w : 1;
        float greatest = max(max(0, each.x), max(each.y, each.z));
        float unit = asfloat(asuint(greatest) & plInfinityBits) * (1.0 / 8388608.0);
        depth.z -= plBatch.offsetFactor * slope + plBatch.offsetUnits * unit;
    }
    plWriteRow(row, asint(float4(weights[1], anchor.x)));
    plWriteRow(row + 1, asint(float4(weights[2], anchor.y)));
    plWriteRow(row + 2, asint(float4(weights[0] + weights[1] + weights[2], determinant)));
    plWriteRow(row + 3, asint(float4(depth, isFront ? 1 : -1)));
}

// Snaps plPolygon and writes its edges. Returns twice its area; `extent` is its lowest and highest
// x and y.
int plWriteEdges(uint row, out int4 extent) {
    int2 origin = plSnap(plPolygon[0]);
    int2 from = origin;
    PlWideSum area = {0, 0};
    extent = int4(origin, origin);
    for (int i = 1; i <= plCornerCount; ++i) {
        int2 to = plSnap(plPolygon[i < plCornerCount ? i : 0]);
        plWriteRow(row + i - 1, int4(from, to));
        plAddCross(area, from - origin, to - origin);
        extent = int4(min(extent.xy, to), max(extent.zw, to));
        from = to;
    }
    return plSaturated(area);
}

// Returns the triangle's bounds.
int4 plSetUpTriangle(uint row, uint3 records) {
    float4 a = plStoredPosition(records.x);
    float4 b = plStoredPosition(records.y);
    float4 c = plStoredPosition(records.z);
    float infinity = asfloat(plInfinityBits);
    uint3 outside = uint3(plOutsidePlanes(a), plOutsidePlanes(b), plOutsidePlanes(c));
    bool isFinite = all(abs(a) < infinity) && all(abs(b) < infinity) && all(abs(c) < infinity);
    if (!isFinite || (outside.x & outside.y & outside.z) != 0) return 0;

    plPolygon[0] = a;
    plPolygon[1] = b;
    plPolygon[2] = c;
    plCornerCount = 3;
    bool isClipped = any(outside != 0);
    for (int plane = 0; isClipped && plane < 6; ++plane) plClipToPlane(plane);
    if (plCornerCount < 3) return 0;

    int4 extent;
    int area = plWriteEdges(row + plEdgesRow, extent);
    bool isFront = (area > 0) != (plBatch.mirrored != 0);
    if (area == 0 || plBatch.keptFacing == (isFront ? -1 : 1)) return 0;

    bool isSliver = abs(area) < 8 * (extent.z - extent.x + extent.w - extent.y);
    plWritePlanes(row + plPlanesRow, a, b, c, isSliver && !isClipped, isFront);
    plWriteRow(row + plPolygonRow, int4(plCornerCount, area > 0 ? 1 : -1, 0, 0));
    plWriteRow(row + plRecordsRow, int4(records, 0));
    int reach = 128 - (128 >> firstbithigh(plBatch.samples));  // Of the samples, from the centre.
    return (extent + 127 + int4(-reach, -reach, reach, reach)) >> 8;
}

void plSetUpTriangles(uint index) {
    if (index >= plBatch.triangleCount * (plBatch.recordsPerTriangle - 2)) return;
    uint row = index * plTriangleRows;
    uint3 records;
    int4 bounds = 0;
    if (plAssembleTriangle(index, records)) bounds = plSetUpTriangle(row, records);
    plWriteRow(row + plBoundsRow, bounds);
}

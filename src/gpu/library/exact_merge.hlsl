// The output merger of src/raster/merge.h and samples.h, for a frame that is not all opaque, or that
// has MSAA or a format. A device may fuse its own blending, so the fragment stage only stores what it
// makes, and then one thread for each sample merges that sample's fragments in order.
//
// The host lays out PL_BINS for one run of triangles in one tile (vulkan/merged_frame.cpp):
static const uint plColorBlendRow = 0;  // Two factors, the operation, and the colour mask.
static const uint plAlphaBlendRow = 1;  // Two factors, the operation, and whether it blends at all.
static const uint plDepthRow = 2;       // The test, whether it writes, and the run's first triangle.
static const uint plStencilRow = 3;     // The reference, the read mask and the write mask.
static const uint plFacesRow = 4;       // Front, then back: the test, and on pass, fail and depth fail.
static const uint plAreaRow = 6;        // The box around the whole run.
static const uint plFormatRow = 7;      // The format, and whether AlphaToMask is on.
static const uint plBytesRow = 8;       // For plToBytes.
static const uint plCellsRow = 264;     // For each cell, where its list of triangles begins and ends.
static const int plCellSide = 16;
static const int plMergedTileSide = 512;
// Then for each triangle, its box and the index of its first fragment.
static const uint plBoxesRow = plCellsRow + 32 * 32;

// A fragment is two rows: its colour; then its depth, its facing, its samples, and whether that depth
// is each one's. A sample of PL_TARGET is two rows too: its colour; then its depth and stencil. With
// MSAA, a pixel's samples follow one more of these, which is resolved from them.
uint plPixelRow(int2 at) {
    int2 inTile = at & (plMergedTileSide - 1);
    return 2 * (inTile.y * plMergedTileSide + inTile.x) * (plBatch.samples > 1 ? plBatch.samples + 1 : 1);
}

int4 plBinsRow(uint row) { return plLoadRow(PL_BINS, row); }

float4 plAsStored(float4 color) { return plRounded(color, plBinsRow(plFormatRow).x, plBytesRow); }

// -1 outside the triangle's box.
int plFragmentIndex(uint inRun, int2 pixel) {
    int4 box = plBinsRow(plBoxesRow + 2 * inRun);
    int first = plBinsRow(plBoxesRow + 2 * inRun + 1).x;
    bool isInside = all(pixel >= box.xy) && all(pixel < box.zw);
    return isInside ? first + (pixel.y - box.y) * (box.z - box.x) + pixel.x - box.x : -1;
}

static volatile bool plIsDiscarded;
static volatile float4 plShadedColor;
static volatile float plShadedDepth;
static volatile uint plKeptSamples;

void plDiscard(bool condition) { plIsDiscarded = plIsDiscarded || condition; }

// `coverage` is all ones if the stage has no SV_Coverage output.
void plKeepShaded(float4 color, float depth, uint coverage) {
    uint byAlpha = 0;
    for (uint i = 0; i < plBatch.samples; ++i) byAlpha |= color.a * plBatch.samples >= i + 0.5 ? 1u << i : 0;
    bool masksByAlpha = coverage == ~0u && plBinsRow(plFormatRow).y != 0 && plBatch.samples > 1;
    plKeptSamples = masksByAlpha ? byAlpha : coverage;
    plShadedColor = color;
    plShadedDepth = depth;
}

void plStoreFragment(PlPixel pixel, uint index, bool writesDepth) {
    int at = plFragmentIndex(index - plBinsRow(plDepthRow).z, plWhole(pixel.position.xy));
    if (at < 0) return;
    uint samples = plIsDiscarded ? 0 : pixel.covered & plKeptSamples;
    plStoreRow(PL_FRAGMENTS, 2 * at, asuint(plShadedColor));
    plStoreRow(PL_FRAGMENTS, 2 * at + 1, uint4(asuint(plShadedDepth), pixel.isFront, samples, writesDepth));
}

// The numbers are those of shader/render_state.h.
bool plHolds(int test, bool isLess, bool isEqual) {
    bool isGreater = !isLess && !isEqual;
    return test == 8 || (isLess && (test == 2 || test == 4 || test == 6)) ||
           (isEqual && (test == 3 || test == 4 || test == 7)) ||
           (isGreater && (test == 5 || test == 6 || test == 7));
}

int plAfterStencilOp(int op, int stored) {
    int4 stencil = plBinsRow(plStencilRow);
    int result = op == 0 ? stored : op == 1 ? 0 : op == 2 ? stencil.x
               : op == 3 ? min(stored + 1, 255) : op == 4 ? max(stored - 1, 0)
               : op == 5 ? ~stored : op == 6 ? stored + 1 : stored - 1;
    return result & stencil.z | stored & ~stencil.z;
}

float4 plWeighted(float4 value, int factor, float4 source, float4 held) {
    float4 weight = factor == 2 ? held : factor == 3 ? source : factor == 4 ? 1 - held
                  : factor == 5 ? source.a : factor == 6 ? 1 - source : factor == 7 ? held.a
                  : factor == 8 ? 1 - held.a : factor == 10 ? 1 - source.a
                  : float4((float3)min(source.a, 1 - held.a), 1);
    return factor == 0 ? 0 : factor == 1 ? value : value * weight;
}

float4 plBlended(int4 blend, float4 source, float4 held) {
    float4 incoming = plWeighted(source, blend.x, source, held);
    float4 kept = plWeighted(held, blend.y, source, held);
    return blend.z == 0 ? incoming + kept : blend.z == 1 ? incoming - kept
         : blend.z == 2 ? kept - incoming : blend.z == 3 ? min(source, held) : max(source, held);
}

struct PlHeld {
    float4 color;
    float depth;
    int stencil;
};

void plMerge(float4 source, float depth, bool isFront, inout PlHeld pixel) {
    int4 stencil = plBinsRow(plStencilRow);
    int4 face = plBinsRow(plFacesRow + (isFront ? 0 : 1));
    int4 depthState = plBinsRow(plDepthRow);
    int2 masked = int2(stencil.x, pixel.stencil) & stencil.y;
    bool passesStencil = plHolds(face.x, masked.x < masked.y, masked.x == masked.y);
    bool passesDepth = plHolds(depthState.x, depth > pixel.depth, depth == pixel.depth);
    pixel.stencil = plAfterStencilOp(!passesStencil ? face.z : passesDepth ? face.y : face.w, pixel.stencil);
    if (!passesStencil || !passesDepth) return;

    if (depthState.y != 0) pixel.depth = depth;
    if (plBinsRow(plFormatRow).x == plRgba8) source = saturate(source);
    int4 color = plBinsRow(plColorBlendRow);
    int4 alpha = plBinsRow(plAlphaBlendRow);
    float4 blended = float4(plBlended(color, source, pixel.color).rgb, plBlended(alpha, source, pixel.color).a);
    pixel.color = plAsStored((color.w & int4(1, 2, 4, 8)) == 0 ? pixel.color : alpha.w != 0 ? blended : source);
}

// False past the last pixel of the run's box.
bool plPixelInArea(uint index, out int2 at) {
    int4 area = plBinsRow(plAreaRow);
    uint width = area.z - area.x;
    at = area.xy + int2(index % width, index / width);
    return at.y < area.w;
}

void plMergeSample(uint thread) {
    int2 at;
    if (!plPixelInArea(thread / plBatch.samples, at)) return;
    uint inPixel = thread % plBatch.samples;
    uint row = plPixelRow(at) + (plBatch.samples > 1 ? 2 + 2 * inPixel : 0);
    uint4 rest = plLoadRow(PL_TARGET, row + 1);
    PlHeld pixel = {asfloat(plLoadRow(PL_TARGET, row)), asfloat(rest.x), rest.y};

    int2 cell = (at & (plMergedTileSide - 1)) / plCellSide;
    int2 list = plBinsRow(plCellsRow + cell.y * 32 + cell.x).xy;
    for (int entry = list.x; entry < list.y; ++entry) {
        uint inRun = plBinsRow(entry >> 2)[entry & 3];
        int index = plFragmentIndex(inRun, at);
        if (index < 0) continue;
        int4 fragment = plLoadRow(PL_FRAGMENTS, 2 * index + 1);
        if ((fragment.z >> inPixel & 1) == 0) continue;
        float depth = asfloat(fragment.x);
        if (fragment.w == 0) depth = plDepthAtSample(plBinsRow(plDepthRow).z + inRun, at, inPixel);
        plMerge(asfloat(plLoadRow(PL_FRAGMENTS, 2 * index)), depth, fragment.y != 0, pixel);
    }
    plStoreRow(PL_TARGET, row, asuint(pixel.color));
    plStoreRow(PL_TARGET, row + 1, uint4(asuint(pixel.depth), pixel.stencil, 0, 0));
}

float4 plMeanOfTwo(float4 a, float4 b) { return asuint(a) == asuint(b) ? a : a * 0.5 + b * 0.5; }

float4 plMeanOfPair(uint row) {
    return plMeanOfTwo(asfloat(plLoadRow(PL_TARGET, row)), asfloat(plLoadRow(PL_TARGET, row + 2)));
}

void plResolvePixel(uint thread) {
    int2 at;
    if (!plPixelInArea(thread, at)) return;
    uint row = plPixelRow(at);
    float4 mean = plMeanOfPair(row + 2);
    if (plBatch.samples > 2) mean = plMeanOfTwo(mean, plMeanOfPair(row + 6));
    if (plBatch.samples > 4) mean = plMeanOfTwo(mean, plMeanOfTwo(plMeanOfPair(row + 10), plMeanOfPair(row + 14)));
    plStoreRow(PL_TARGET, row, asuint(plAsStored(mean)));
    plStoreRow(PL_TARGET, row + 1, plLoadRow(PL_TARGET, row + 3));
}

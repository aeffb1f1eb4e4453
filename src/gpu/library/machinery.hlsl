// What both modes put before a shader's own code: the HLSL that Unity's compiler has and ours
// lacks, and the buffers of the pre-pass. Names that begin with "pl" and a capital are ours.
//
// The push constants describe a batch of triangles:
//   plFirstTriangle, plTriangleCount  its place in plIndices
//   plRecordsPerTriangle              the most vertices that one triangle turns into
//   plVaryingCount                    the float4s of a vertex, besides its position
//   plTileOrigin, plFrameSize         in pixels
//   plKeptFacing                      1 to draw only front faces, -1 only back faces, 0 both
//   plMirrored                        1 if front faces are anticlockwise
//   plBiasesDepth                     1 in the shadow pass

#define PLUMBLINE 1
#define SHADER_API_D3D11 1
#define SHADER_API_DESKTOP 1
#define SHADER_TARGET 45
#define UNITY_VERSION 202230

// Low-precision types are float32 on a desktop GPU.
#define min16float float
#define min16float2 float2
#define min16float3 float3
#define min16float4 float4

// The compiler makes invalid SPIR-V of any() and all() on a scalar.
#define PL_REDUCTIONS(type)                     \
    bool plAny(const type x) { return any(x); } \
    bool plAll(const type x) { return all(x); }
PL_REDUCTIONS(bool2)
PL_REDUCTIONS(bool3)
PL_REDUCTIONS(bool4)
#undef PL_REDUCTIONS
bool plAny(const bool x) { return x; }
bool plAll(const bool x) { return x; }
#define any(x) plAny((x) != 0)
#define all(x) plAll((x) != 0)

// As in Direct3D, a discarded pixel runs on to feed its neighbours' derivatives.
static bool plDiscarded = false;
void plDiscardIf(bool condition) { plDiscarded = plDiscarded || condition; }
#define discard plDiscardIf(true)
#define clip(x) plDiscardIf(any((x) < 0))

// Direct3D 9's way to sample. Each mode defines the struct and the functions.
#define sampler2D PlSampler2D
#define sampler2D_half PlSampler2D
#define sampler2D_float PlSampler2D
#define tex2D plTex2D
#define tex2Dbias plTex2DBias
#define tex2Dgrad plTex2D
#define tex2Dlod plTex2DLod
#define tex2Dproj plTex2DProj

// The pre-pass stores each vertex as a record: its number in its strip, from 1, or 0 if the record
// is unused; then its position; then its varyings.
StructuredBuffer<float4> plMesh;
StructuredBuffer<uint> plIndices;
RWStructuredBuffer<float4> plRecordsOut;
StructuredBuffer<float4> plRecords;

static uint plNextRecord;
static uint plEndRecord;
static float plStripLength;

uint plRecordRow(uint record) { return record * (2 + plVaryingCount); }

uint plVertexOfCorner(uint inBatch, uint corner) {
    return plIndices[3 * (plFirstTriangle + inBatch) + corner];
}

float4 plFetchAttribute(uint vertex, uint attribute, uint attributes) {
    return plMesh[vertex * attributes + attribute];
}

void plBeginRecords(uint inBatch) {
    plNextRecord = inBatch * plRecordsPerTriangle;
    plEndRecord = plNextRecord + plRecordsPerTriangle;
    plStripLength = 0;
}

bool plHasRoom() { return plNextRecord < plEndRecord; }

uint plStoreVertex(float4 position) {
    plStripLength += 1;
    plRecordsOut[plRecordRow(plNextRecord)] = plStripLength;
    plRecordsOut[plRecordRow(plNextRecord) + 1] = position;
    return plNextRecord++;
}

void plStoreVarying(uint record, uint index, float4 value) {
    plRecordsOut[plRecordRow(record) + 2 + index] = value;
}

void plRestartStrip(int stream) { plStripLength = 0; }

void plEndRecords() {
    for (; plHasRoom(); ++plNextRecord) plRecordsOut[plRecordRow(plNextRecord)] = 0;
}

float4 plStoredPosition(uint record) { return plRecords[plRecordRow(record) + 1]; }
float4 plStoredVarying(uint record, uint index) {
    return plRecords[plRecordRow(record) + 2 + index];
}

// Each run of three records may be a triangle. False if a strip ends inside this one. Every second
// triangle of a strip swaps its last two corners, to keep the winding.
bool plAssembleTriangle(uint index, out uint3 records) {
    uint perTriangle = plRecordsPerTriangle - 2;
    uint first = index / perTriangle * plRecordsPerTriangle + index % perTriangle;
    uint stripLength = uint(plRecords[plRecordRow(first + 2)].x);
    records = first + ((stripLength & 1) == 1 ? uint3(0, 1, 2) : uint3(0, 2, 1));
    return stripLength >= 3;
}

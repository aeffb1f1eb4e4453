// The pre-pass stores each vertex as a record: its number in its strip, from 1, or 0 if the record
// is unused; then its position; then its varyings.

// A geometry function changes these from within its own loops.
static volatile uint plNextRecord;
static volatile uint plStripLength;
static uint plEndRecord;

uint plRecordRow(uint record) { return record * (2 + plBatch.varyingCount); }

bool plIsInBatch(uint index) { return index < plBatch.triangleCount; }

uint plVertexOfCorner(uint inBatch, uint corner) {
    uint at = 3 * (plBatch.firstTriangle + inBatch) + corner;
    return plLoadRow(PL_INDICES, at >> 2)[at & 3];
}

float4 plFetchAttribute(uint vertex, uint attribute, uint attributes) {
    return asfloat(plLoadRow(PL_MESH, vertex * attributes + attribute));
}

void plBeginRecords(uint inBatch) {
    plNextRecord = inBatch * plBatch.recordsPerTriangle;
    plEndRecord = plNextRecord + plBatch.recordsPerTriangle;
}

bool plHasRoom() { return plNextRecord < plEndRecord; }

uint plStoreVertex(float4 position) {
    plStoreRow(PL_RECORDS, plRecordRow(plNextRecord), ++plStripLength);
    plStoreRow(PL_RECORDS, plRecordRow(plNextRecord) + 1, asuint(position));
    return plNextRecord++;
}

void plStoreVarying(uint record, uint index, uint4 words) {
    plStoreRow(PL_RECORDS, plRecordRow(record) + 2 + index, words);
}

void plEndRecordStrip() { plStripLength = 0; }

void plEndRecords() {
    for (; plHasRoom(); ++plNextRecord) plStoreRow(PL_RECORDS, plRecordRow(plNextRecord), 0);
}

float4 plStoredPosition(uint record) {
    return asfloat(plLoadRow(PL_RECORDS, plRecordRow(record) + 1));
}

uint4 plStoredVarying(uint record, uint index) {
    return plLoadRow(PL_RECORDS, plRecordRow(record) + 2 + index);
}

// Each run of three records may be a triangle. False if a strip ends inside this one. Every second
// triangle of a strip swaps its last two corners, to keep the winding.
bool plAssembleTriangle(uint index, out uint3 records) {
    uint perTriangle = plBatch.recordsPerTriangle - 2;
    uint first = index / perTriangle * plBatch.recordsPerTriangle + index % perTriangle;
    uint stripLength = plLoadRow(PL_RECORDS, plRecordRow(first + 2)).x;
    records = first + ((stripLength & 1) == 1 ? uint3(0, 1, 2) : uint3(0, 2, 1));
    return stripLength >= 3;
}

struct PlStoredCorner {
    float4 position;  // Outside the view if there is no such triangle.
    uint record;
};

PlStoredCorner plStoredCorner(uint vertex) {
    uint3 records;
    bool exists = plAssembleTriangle(vertex / 3, records);
    PlStoredCorner corner;
    corner.record = records[vertex % 3];
    corner.position = exists ? plStoredPosition(corner.record) : float4(0, 0, -1, 1);
    return corner;
}

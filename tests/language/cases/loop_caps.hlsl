// A loop ends at its unroll count, or else at the limit.
static const int kTurns = 2 + 1;

void cases() {
    float4 turns = 0;
    [unroll(30)] for (; pixel.x > 0;) turns.x += 1;
    [unroll(kTurns)] do {
        turns.y += 1;
        continue;
    } while (pixel.x > 0);
    [unroll] for (int i = 0; i < 4; ++i) {
        [unroll(2)] while (true) {
            if (i == 0) break;
            turns.z++;
        }
    }
    while (pixel.x > 0) turns.w += 1;
    SHOW(turns);  // = 30 3 6 16384
}

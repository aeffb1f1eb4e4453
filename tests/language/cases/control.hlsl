// Branches, loops and jumps.
int firstSquareOver(int limit) {
    for (int i = 0; i < 100; ++i) {
        if (i * i > limit) return i;
    }
    return -1;
}

int findPair(int product) {
    for (int a = 2; a < 10; ++a) {
        int b = a;
        while (true) {
            if (a * b == product) return 10 * a + b;
            if (++b == 10) break;
        }
    }
    return 0;
}

float pick(int which) {
    float result = 0;
    switch (which) {
        case 0:
        case 1: result = 10; break;
        default: result = -1; break;
        case 2:
            if (result == 0) break;
            result = 99;
            break;
        case 1 + 2: return 30;
    }
    return result + 1;
}

void cases() {
    SHOW(int2(firstSquareOver(V(50)), firstSquareOver(V(99999))));  // = 8 -1
    SHOW(int2(findPair(V(35)), findPair(V(11))));  // = 57 0
    SHOW(float4(pick(V(1)), pick(V(2)), pick(V(3)), pick(V(7))));  // = 11 1 30 0

    int odd = 0;
    for (int i = 0; i < V(10); ++i) {
        if (i % 2 == 0) continue;
        if (i > 7) break;
        odd += i;
    }
    // As under FXC, a loop's variable outlives the loop.
    SHOW(int2(odd, i));  // = 16 9

    int count = 0;
    do {
        ++count;
        if (count < 3) continue;
        count += 10;
    } while (count < V(5));
    SHOW(count);  // = 13
    do ++count;
    while (V(0));
    SHOW(count);  // = 14

    int kept = 0;
    for (int k = 0; k < V(4); ++k) {
        switch (k) {
            case 1: continue;
            case 2: break;
            default: kept += 10; break;
        }
        ++kept;
    }
    SHOW(kept);  // = 23

    float side = 0;
    [branch] if (V(0)) side = 1;
    else [flatten] if (V(1)) side = 2;
    else side = 3;
    if (V(1)) if (V(0)) side += 10; else side += 20;
    SHOW(side);  // = 22

    // Each pixel of the quad goes its own way. The first has come to 0.5 + 1.
    float walked = pixel.x;
    while (walked < 4 * pixel.y - 1) walked += 1;
    SHOW(float2(walked, ddy(walked)));  // = 1.5 4

    // A declaration in a loop starts afresh.
    float total = 0;
    [loop] for (int n = 0; n < V(3); ++n) {
        float fresh;
        fresh += 1;
        total += fresh;
    }
    SHOW(total);  // = 3
}

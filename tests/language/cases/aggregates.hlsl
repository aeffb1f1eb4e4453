// Arrays, structs and their methods, and initialiser lists.
struct Ray {
    float3 origin, direction;
    int steps;

    float3 at(float t) { return origin + t * direction; }
    void advance(float t) {
        origin = at(t);
        ++steps;
    }
    static Ray along(float3 direction) {
        Ray ray = (Ray)0;
        ray.direction = direction;
        return ray;
    }
};

struct Tagged : Ray {
    float tag;
};

struct Bundle {
    Ray rays[2];
    float2x2 frame;
    bool isLit;
};

static const int kCount = 2 * 2;
static const float2 kOffsets[] = {{1, 2}, float2(3, 4), 5, 6};
static float grid[2][3];

float sum(float values[kCount]) {
    for (int i = 1; i < kCount; ++i) values[0] += values[i];
    return values[0];
}

void cases() {
    SHOW(float3(kOffsets[V(2)], kOffsets.Length));  // = 5 6 3
    float values[kCount] = {V(float3(1, 2, 3)), 4};
    SHOW(float2(sum(values), values[0]));  // = 10 1
    float copy[kCount] = values;
    copy[V(1)] = 7;
    SHOW(float2(copy[1], values[1]));  // = 7 2
    grid[V(1)][V(2)] = 5;
    SHOW(float2(grid[1][2], grid[0][2]));  // = 5 0

    // Out of range, a read gives 0 and a write does nothing, in each dimension.
    copy[V(4)] = copy[V(-1)] = grid[V(0)][V(5)] = 9;
    SHOW((float4)copy);  // = 1 7 3 4
    SHOW(float4(copy[V(4)], grid[V(0)][V(5)], kOffsets[V(3)].x, grid[1][2]));  // = 0 0 0 5
    int at = V(0);
    copy[at++] += 10;
    SHOW(float2(copy[0], at));  // = 11 1

    Ray ray = Ray::along(V(float3(1, 2, 0)));
    ray.advance(2);
    SHOW(float4(ray.at(1), ray.steps));  // = 3 6 0 1
    Tagged tagged = {ray, V(8)};
    tagged.advance(1);
    SHOW(float4(tagged.origin.xy, ((Ray)tagged).steps, tagged.tag));  // = 3 6 2 8

    Bundle bundle = {ray, 0, 0, 0, V(float3(0, 0, 1)), 2.9, float4(1, 2, 3, 4), 5};
    SHOW(float4(bundle.rays[V(1)].steps, bundle.frame[1], bundle.isLit));  // = 2 3 4 1
    bundle.rays[V(1)].advance(3);
    SHOW(float3(bundle.rays[1].origin.z, bundle.rays[1].steps, bundle.rays[0].steps));  // = 3 3 1
    Bundle filled = (Bundle)V(1.5);
    SHOW(float3(filled.rays[1].origin.y, filled.rays[0].steps, filled.isLit));  // = 1.5 1 1

    // What is never set is 0.
    Ray unset;
    float partly[2];
    if (V(0)) partly[V(1)] = 3;
    SHOW(float3(unset.direction.y, unset.steps, partly[1]));  // = 0 0 0
}

// A constructor fills rows, [] picks a row, and only mul() is the matrix product.
static const row_major float2x3 kWide = {1, 2, 3, 4, 5, 6};

void cases() {
    float2x2 m = V(float2x2(1, 2, 3, 4));
    column_major float2x2 n = V(float2x2(5, 6, 7, 8));
    SHOW(float4(m[1], m[0][1], n[1].x));  // = 3 4 2 7
    SHOW(float4(m._m01_m10, n._22_11));  // = 2 3 8 5
    SHOW((float4)(m * n));  // = 5 12 21 32
    SHOW((float4)mul(m, n));  // = 19 22 43 50
    SHOW((float4)(m + 1 > 3));  // = 0 0 1 1
    SHOW((float4)abs(m - 3));  // = 2 1 0 1
    SHOW((float4)mul(2, m));  // = 2 4 6 8
    SHOW(mul(m, float2(1, 10)));  // = 21 43
    SHOW(mul(float2(1, 10), m));  // = 31 42
    SHOW(mul(m[0], m[1]));  // = 11
    SHOW(mul(kWide, V(float3(1, 10, 100))));  // = 321 654
    SHOW(mul(V(float2(1, 10)), kWide));  // = 41 52 63
    SHOW(mul(m, kWide)[1]);  // = 19 26 33
    SHOW(transpose(kWide)[V(2)]);  // = 3 6
    SHOW(mul((int2x2)m, int2(1, 1)) / 2);  // = 1 3

    SHOW(determinant(m));  // = -2
    SHOW(determinant(V(float3x3(2, 0, 1, 1, 3, 2, 1, 1, 4))));  // = 18
    SHOW(determinant(V(float4x4(0, 2, 0, 0, 3, 0, 0, 0, 0, 0, 1, 5, 0, 0, 2, 4))));  // = 36

    m._m00_m11 = m._m11_m00;
    m[V(1)].x = 9;
    m[V(0)][V(1)] += 10;
    SHOW((float4)m);  // = 4 12 9 1
    SHOW(m._11_22);  // = 4 1
    SHOW(m[V(2)] + 0);  // = 0 0
    float1x3 oneRow = V(float3(1, 2, 3));
    float3x1 oneColumn = V(float3(4, 5, 6));
    SHOW(float2(mul(oneRow, oneColumn)._11, mul(oneColumn, oneRow)._32));  // = 32 12
    matrix<int, 2, 2> whole = m / 5;
    SHOW((int4)whole);  // = 0 2 1 0
}

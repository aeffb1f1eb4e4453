Shader "" { SubShader { Pass { HLSLPROGRAM
#pragma vertex v
#pragma fragment f
float4 v(float4 p : POSITION) : SV_POSITION { return p; }
float4 f() : SV_Target { return 1.0; }
ENDHLSL } } Fallback "Universal Render Pipeline/Lit" }

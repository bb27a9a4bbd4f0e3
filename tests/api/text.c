/* The reader: what it takes, what it refuses, and where it says the fault is. */
#include "support/harness.h"

static const char *const accepted[][2] = {
    {"(x+y)^3", "x^3+3*x^2*y+3*x*y^2+y^3"},
    {"(x-y)(x+y) = 2(x - 1/2)", "x^2-y^2-2*x+1"},
    {"-x^2 - -y + +3", "-x^2+y+3"},
    {"x*-y/-(1+1)", "1/2*x*y"},
    {"2x y^2 + 1/2x", "2*x*y^2+1/2*x"},
    {"x**2 + x^(3) + x^{4} + y¹²", "y^12+x^4+x^3+x^2"},
    {"3·x × y − .5 + 1.25e1 + 2E-1y", "3*x*y+1/5*y+12"},
    {"x÷2 + y⁄4 + 1∕8", "1/2*x+1/4*y+1/8"},
    {"(2x)^3 - 2^3x^3 + (x-x)^0 + 0^2", "1"},
    {"x/(y-y+2)^2 == 0;", "1/4*x"},
    {"18446744073709551615*x + 100000000000000000000",
     "18446744073709551615*x+100000000000000000000"},
    {"[x,\ny]:", "x,\ny"},
    {"x, # first\r\n// second\ry;", "x,\ny"},
    {"x\n+y\n*x", "x*y+x"},
    {"x-1,5*y;", "x-1,\n5*y"},
    {"0,1", "0,\n1"},
    {"", "0"},
    {"x--3, x(y+1), 2e3, x - -y", "x+3,\nx*y+x,\n2000,\nx+y"},
    {"x(1/2) + x*(2) + (y)(3)", "5/2*x+3*y"},
    {"(x^2-1, x-4//3*y):", "x^2-1,\nx-4/3*y"},
    {"((x-1)*(y), (y));", "x*y-y,\ny"},
    {"(x-1)*y, (y):", "x*y-y,\ny"},
    {"()", "0"},
    {"12\\\n34*x + \\ \r\n y # not this \\\n+1", "1234*x+y+1"},
};

API_TEST(expressions_are_expanded)
{
    for (size_t i = 0; i < COUNT_OF(accepted); i++) {
        char text[200];
        char expected[200];
        snprintf(text, sizeof text, "x,y\n0\n%s", accepted[i][0]);
        snprintf(expected, sizeof expected, "x,y\n0\n%s\n", accepted[i][1]);
        assert_text(ctx, read_system(ctx, text, NULL), expected);
        assert_text(ctx, read_system(ctx, expected, NULL), expected);
    }
}

API_TEST(a_sign_left_out_elsewhere_makes_e_a_factor)
{
    static const char *const forms[][2] = {
        {"a,e\n0\n2a+3e-1", "a,e\n0\n2*a+3*e-1\n"},
        {"a,e\n0\n3e-1+2a", "a,e\n0\n2*a+3*e-1\n"},
        {"a,E\n0\n3E+1, 5E-2, a(a+1)", "a,E\n0\n3*E+1,\n5*E-2,\na^2+a\n"},
        {"a,e\n0\n3e-2a", "a,e\n0\n-2*a+3*e\n"},
        {"a,e\n0\n3e-1, 2e", "a,e\n0\n3*e-1,\n2*e\n"},
        {"a,e\n0\n3e-1, 2a^300", "a,e\n0\n3*e-1,\n2*a^300\n"},
        {"a,e\n0\n2a+3E-1", "a,e\n0\n2*a+3/10\n"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_text(ctx, read_system(ctx, forms[i][0], NULL), forms[i][1]);
}

API_TEST(headers_take_many_forms)
{
    assert_text(ctx, read_system(ctx, "\n α β_1,\n x[1,2], e,\n5,\n2e - 3+α*x[1,2]", NULL),
                "α,β_1,x[1,2],e\n5\nα*x[1,2]+2*e+2\n");
    assert_text(ctx, read_system(ctx, "x\n7\n2^2000000000*x+(x+1)^7/3", NULL),
                "x\n7\n5*x^7+4*x+5\n");
    static const char *const forms[][2] = {
        {"x(1),x(2)(-1), u[1, 2],x_{i, 1} x₁₀\nQQ\nx( 1 )x(2)(-1)(u[1,2]+x_{i,1})-x₁₀²",
         "x(1),x(2)(-1),u[1,2],x_{i,1},x₁₀\n0\nx(1)*x(2)(-1)*u[1,2]+x(1)*x(2)(-1)*x_{i,1}-x₁₀^2\n"},
        {"x, x(1)\n0\nx(1)+x*(1)", "x,x(1)\n0\nx+x(1)\n"},
        {"[x,\n y]:\nGF(7)\n8*x", "x,y\n7\nx\n"},
        {"(x y)\nZZ/(7);\n8*x", "x,y\n7\nx\n"},
        {"x,y,\nGF( 7 )\n8*x", "x,y\n7\nx\n"},
        {"x,\nQ,\nQQ\n7\n8*Q", "x,Q,QQ\n7\nQ\n"},
        {"x,\nQQ\n2*x", "x\n0\n2*x\n"},
        {"#Reduced Groebner basis data\n#---\n#field characteristic: 7\n#variable order:       y, "
         "x\n"
         "#---\n[1*x^2+6,\n1*y^1+3*x^1]:\n",
         "y,x\n7\nx^2+6,\ny+3*x\n"},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_text(ctx, read_system(ctx, forms[i][0], NULL), forms[i][1]);
        assert_text(ctx, read_system(ctx, forms[i][1], NULL), forms[i][1]);
    }
    f4_basis *system;
    assert_ok(ctx, f4_basis_read(ctx, &system, "x\n7\n9*x-1", 9, NULL, 11));
    assert_text(ctx, system, "x\n11\n9*x+10\n");
}

API_TEST(wide_encodings_are_recognised)
{
    static const uint32_t characters[] = {0xfeff, 'x', '\r', '\n', '7', '\r', '\n', 0x2212, 'x'};
    for (size_t form = 0; form < 8; form++) {
        const size_t unit = form & 1 ? 4 : 2;
        char bytes[sizeof characters];
        size_t size = 0;
        for (size_t i = form >> 2; i < COUNT_OF(characters); i++)
            for (size_t k = 0; k < unit; k++)
                bytes[size++] = (char)(characters[i] >> 8 * (form & 2 ? unit - 1 - k : k));
        f4_basis *system;
        assert_refused(ctx, f4_basis_read(ctx, &system, bytes, size - 1, NULL, 7), F4_INVALID,
                       "middle");
        assert_ok(ctx, f4_basis_read(ctx, &system, bytes, size, NULL, F4_SAME_CHARACTERISTIC));
        assert_text(ctx, system, "x\n7\n6*x\n");
    }
}

static const char *const refused[][2] = {
    {"x,y\n7\nx+", "line 3, column 3: expected a number, a variable or '(', but the input ends"},
    {"x,y\n7\nx,,y", "line 3, column 3: expected a number"},
    {"x,y\n7\nx 2", "line 3, column 3: expected an operator or a comma"},
    {"x,y\n7\nx)", "line 3, column 2: this parenthesis closes none"},
    {"x,y\n7\nxy", "line 3, column 1: variable 'xy' is not declared on the first line; a product"},
    {"x,y\n7\nx^2^3", "line 3, column 4: a power of a power"},
    {"x,y\n7\nx^y", "line 3, column 3: expected a whole number"},
    {"x,y\n7\nx^0.5", "line 3, column 3: an exponent must be a whole number"},
    {"x,y\n7\nx^(1/2)", "line 3, column 5: expected the end of the exponent"},
    {"x,y\n7\nx^2147483647*x", "line 3, column 14: an exponent exceeds the limit"},
    {"x,y\n7\n(x^65536)^65536", "line 3, column 1: an exponent exceeds the limit"},
    {"x,y\n7\n1/(x-x)", "line 3, column 3: the denominator is zero"},
    {"x,y\n0\nx/(1-1)", "line 3, column 3: the denominator is zero"},
    {"x,y\n5\n0.1*x", "line 3, column 1: the denominator of this decimal is zero modulo 5"},
    {"x,y\n0\nx-0,5*y", "line 3, column 3: a comma separates polynomials"},
    {"x,y\n0\nx−\t0,5*y", "line 3, column 4: a comma separates polynomials"},
    {"x,y\n0\nx=1,5; y=2", "line 3, column 3: a comma separates polynomials"},
    {"x,x'\n7\nx", "line 1, column 4: unexpected character"},
    {"x,e\n0\n1.5e-3", "line 3, column 4: this could be a variable"},
    {"a,e\n0\na-1e-05", "line 3, column 4: this could be a variable or a power of ten"},
    {"a e\n0\n2*a+3e-1,\n5e+2-1E3 # 2a", "line 3, column 6: this could be a variable"},
    {"a,e\n0\n2a+1.5e-3", "line 3, column 7: this could be a variable"},
    {"a,E\n0\n2E+3*a", "line 3, column 2: this could be a variable or a power of ten"},
    {"x,y\n0\nx(1)+x(2)",
     "line 3, column 1: variable 'x(1)' is not declared on the first line; a number"},
    {"x,y\n0\ny*x (-1)", "line 3, column 3: variable 'x (-1)' is not declared"},
    {"x,y\n0\ny-2 -- y", "line 3, column 5: '--' could be a comment"},
    {"x,y\n0\ny-2\n--y", "line 4, column 1: '--' could be a comment"},
    {"x,y\n0\ny-2-- y", "line 3, column 4: '--' could be a comment"},
    {"x,y\n0\ny-2 // 3", "line 3, column 5: '//' could be a comment"},
    {"x,y\n0\nx/2//3", "line 3, column 4: '//' after a division"},
    {"x,y\n0\nx+\\\ny+\\\n z", "line 5, column 2: variable 'z'"},
    {"x,y\n0\nx: y", "line 3, column 4: expected nothing after the list"},
    {"x,y\n0\n(x, y)*x", "line 3, column 1: this parenthesis is not closed"},
    {"[x,y\n0\nx", "line 2, column 1: expected the bracket that closes the variables"},
    {"u[1,2],u[1, 2]\n0\n1", "line 1, column 8: variable 'u[1,2]' is declared twice"},
    {"x\n4\nx", "line 2, column 1: the characteristic 4 is not a prime; name an extension"},
    {"x\nGF(2,3)\nx", "line 2, column 5: expected ')', but found ','"},
    {"x\nGF(0)\nx", "line 2, column 4: 0 is not a prime: write QQ"},
    {"x\n0\n(x 2)", "line 3, column 4: expected an operator or ')'"},
    {"x\n0\n(x\n2", "line 3, column 1: this parenthesis is not closed"},
    {"x\n0\naαααααααααααααααααααααααααααααααα", "'aαααααααααααααααααααααααααααααα' is not"},
    {"x\nZZ\nx", "line 2, column 1: the integers are not a field"},
    {"x,y\r7\rx=y=1", "line 3, column 4: expected an operator"},
    {"x,y\n7\nx−y ≤ 1", "line 3, column 5: an inequality needs characteristic 0"},
    {"x,y\n7\nx−y ≈ 1", "line 3, column 5: unexpected character U+2248"},
    {"x,y\n7\nx\xb2", "line 3, column 2: byte 0xb2 is not UTF-8"},
    {"x,y\n7\n[x,y", "line 3, column 5: expected the bracket"},
    {"x,y\n2*x+y", "line 2, column 2: expected the characteristic"},
    {"x,y\n-7\nx", "line 2, column 1: expected the characteristic"},
    {"x,y\n1\nx", "line 2, column 1: the characteristic 1 is not a prime"},
    {"x^2+y\n", "line 1, column 2: expected a variable name"},
    {"x,y,z,w\n7\n(x+y+z+w)^100000", "line 3, column 1: the expression is too large"},
    {"x,y,z,w\n0\n(x+y+z+w)^1000", "line 3, column 1: the expression is too large"},
    {"x\n0\n3^2000000000", "line 3, column 1: the expression is too large"},
    {"x\n0\n1e999999999999", "line 3, column 1: the expression is too large"},
};

static f4_status try_to_read(f4_ctx *ctx, const char *text, size_t size)
{
    f4_basis *system;
    const f4_status status = f4_basis_read(ctx, &system, text, size, NULL, F4_SAME_CHARACTERISTIC);
    assert_null(system);
    return status;
}

API_TEST(faults_are_located_and_named_in_little_memory)
{
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 100 << 20));
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_refused(ctx, try_to_read(ctx, refused[i][0], strlen(refused[i][0])), F4_INVALID,
                       refused[i][1]);
    assert_refused(ctx, try_to_read(ctx, "x,y\n7\nx\0+y", 10), F4_INVALID,
                   "column 2: unexpected character U+0000");
}

API_TEST(nesting_and_variables_are_limited)
{
    enum { SIZE = 1000000 };
    char *text = malloc(SIZE);
    const int header = snprintf(text, SIZE, "x\n7\n");
    memset(text + header, '(', (size_t)(SIZE - header));
    assert_refused(ctx, try_to_read(ctx, text, SIZE), F4_INVALID,
                   "column 201: parentheses are nested");
    size_t size = 0;
    for (int i = 0; i <= F4_MAX_VARIABLES; i++)
        size += (size_t)snprintf(text + size, SIZE - size, "x%d,", i);
    assert_refused(ctx, try_to_read(ctx, text, size), F4_INVALID, "more than 8192 variables");
    free(text);
}

API_TEST(large_expansions_in_real_use_pass)
{
    f4_basis *system = read_system(
        ctx, "a,b,c,d,e,f,g,h\n0\n(a+b+c+d+e+f+g+h+1)^10, (a+b+c+1)^40, (a+1)^1000", NULL);
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_TERMS), 43758 + 12341 + 1001);
    f4_basis_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions_are_expanded),
        cmocka_unit_test(a_sign_left_out_elsewhere_makes_e_a_factor),
        cmocka_unit_test(headers_take_many_forms),
        cmocka_unit_test(wide_encodings_are_recognised),
        cmocka_unit_test(faults_are_located_and_named_in_little_memory),
        cmocka_unit_test(nesting_and_variables_are_limited),
        cmocka_unit_test(large_expansions_in_real_use_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

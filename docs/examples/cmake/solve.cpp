// Prints a lexicographic basis over the rationals.
#include <iostream>
#include <memory>
#include <string_view>

#include <f4/f4.h>

using Context = std::unique_ptr<f4_ctx, decltype(&f4_ctx_free)>;
using Basis = std::unique_ptr<f4_basis, decltype(&f4_basis_free)>;

static int print(void *, const char *bytes, size_t size)
{
    return !(std::cout << std::string_view(bytes, size));
}

int main()
{
    const std::string_view text = "x, y\n0\nx^2 + y^2 = 1, x*y = 1/3";
    const Context ctx(f4_ctx_new(), f4_ctx_free);
    f4_basis *made = nullptr;

    f4_status status =
        f4_basis_read(ctx.get(), &made, text.data(), text.size(), "lex", F4_SAME_CHARACTERISTIC);
    const Basis system(made, f4_basis_free);
    if (status == F4_OK)
        status = f4_compute(ctx.get(), &made, system.get());
    const Basis basis(made, f4_basis_free);
    if (status == F4_OK)
        status = f4_basis_write(ctx.get(), print, nullptr, basis.get());
    if (status != F4_OK)
        std::cerr << f4_ctx_message(ctx.get()) << '\n';
    return status != F4_OK;
}

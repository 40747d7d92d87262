// Prices one config at each LIFO depth; with a second argument, also sweeps into that folder.
#include <iostream>
#include <sortscape/sortscape.hpp>

int main(int argc, char** argv) {
  const std::string config = argc > 1 ? argv[1] : "configs/tns.toml";
  try {
    for (int k = 1; k <= 8; ++k) {
      const auto result = sortscape::estimate_file(config, {"design.k=" + std::to_string(k)});
      std::cout << "k=" << k << " fom=" << result.metrics.at("fom") << '\n';
    }
    if (argc > 2)
      std::cout << sortscape::sweep_file(config, argv[2], {"sweep.design.k={from=1,to=8}"});
  } catch (const sortscape::BadInput& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}

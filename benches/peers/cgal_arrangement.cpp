// The arrangement of real algebraic plane curves by CGAL's Arrangement_2: peer and oracle.
// Build it as cgal_topology.cpp says.
//
// Input: for each curve the number of its terms, then "i j c" for each term c * x^i * y^j.
// Output, as JSON: the time of the sweep in ms, the faces, and the bounded faces. With any argument,
// also [x, y, degree] for each finite vertex whose degree is not 2.

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include <CGAL/CORE_BigInt.h>
#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>

using Integer = CORE::BigInt;
using Traits = CGAL::Arr_algebraic_segment_traits_2<Integer>;
using Polynomial = Traits::Polynomial_2;

int main(int argc, char**) {
  std::vector<Polynomial> polynomials;
  for (int count; std::cin >> count;) {
    std::vector<std::pair<CGAL::Exponent_vector, Integer>> terms;
    int i, j;
    std::string digits;
    while (count-- > 0 && std::cin >> i >> j >> digits)
      terms.emplace_back(CGAL::Exponent_vector(i, j), Integer(digits.c_str()));
    polynomials.push_back(
        CGAL::Polynomial_traits_d<Polynomial>::Construct_polynomial()(terms.begin(), terms.end()));
  }

  const auto start = std::chrono::steady_clock::now();
  Traits traits;
  std::vector<Traits::Curve_2> curves;
  for (const auto& polynomial : polynomials)
    curves.push_back(traits.construct_curve_2_object()(polynomial));
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;

  std::cout << "{\"ms\":" << time.count() << ",\"faces\":" << arrangement.number_of_faces()
            << ",\"bounded\":"
            << arrangement.number_of_faces() - arrangement.number_of_unbounded_faces()
            << ",\"vertices\":[";
  std::cout.precision(17);
  const char* separator = "";
  for (const auto vertex : arrangement.vertex_handles()) {
    if (argc == 1 || vertex->is_at_open_boundary() || vertex->degree() == 2) continue;
    const auto [x, y] = vertex->point().to_double();
    std::cout << separator << "[" << x << "," << y << "," << vertex->degree() << "]";
    separator = ",";
  }
  std::cout << "]}\n";
}

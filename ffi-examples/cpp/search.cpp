// Searches for a quasi-cyclic code, saves it, and measures its error rate. Errors are exceptions.
#include <iostream>
#include <mmpeg.hpp>

int main() try {
    mmpeg::Params params(576, 288);
    params.degree(3).circulant_size(24).weight_one().edge_trials(2);
    const auto found = mmpeg::search(params, mmpeg::SearchOptions().seeds(8)).value();
    const mmpeg::Code code = found.code().value();
    mmpeg::write_file(code, "best.qc").value();
    std::cout << "girth " << mmpeg::girth(code).value() << ", from: " << code.recipe() << '\n';

    const auto simulation =
        mmpeg::simulate(code, {1.0, 1.5}, mmpeg::SimulationOptions().frame_errors(20)).value();
    for (const mmpeg::Point &point : simulation.points())
        std::cout << point.ebn0 << " dB: FER " << point.fer << '\n';
} catch (const mmpeg::Exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

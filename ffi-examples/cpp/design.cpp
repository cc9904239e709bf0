// Designs a code for a length and a dimension, saves it, and prints its figures.
#include <cmath>
#include <iostream>
#include <mmpeg.hpp>

int main() try {
    // More time finds a better code. The default is 120 seconds.
    mmpeg::DesignOptions options;
    options.circulant_size(16).target_fer(1e-3).time_limit(2);
    const mmpeg::DesignResult designed = mmpeg::design(256, 128, options).value();

    // The same options need not give the same code again, so keep the matrix.
    const mmpeg::Code code = designed.code().value();
    mmpeg::write_file(code, "designed.qc").value();

    std::cout << code.m() << " x " << code.n() << ", " << code.punctured().size() << " punctured, "
              << code.edge_count() << " edges\n";

    // A figure is NaN if the time ran out before it was known.
    const mmpeg::DesignFigures figures = designed.figures();
    std::cout << "threshold " << figures.threshold_ebn0 << " dB\n";
    if (!std::isnan(figures.distance_upper))
        std::cout << "distance " << figures.distance_lower << " to " << figures.distance_upper
                  << '\n';
    if (!std::isnan(figures.fer))
        std::cout << "FER " << figures.fer << " at " << figures.ebn0 << " dB, from "
                  << figures.frame_errors << " errors in " << figures.frames << " frames\n";
} catch (const mmpeg::Exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

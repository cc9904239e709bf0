@testset "distance" begin
    found = distance(HAMMING; weights = 2, threads = 1, seed = 1, time_limit = 600)
    @test (found.lower, found.upper, found.multiplicity, found.cancelled) ==
        (3, 3, 7, false)
    @test all(iseven, sum(HAMMING[:, found.codeword]; dims = 2))
    @test found.weights ==
        [(weight = 3, count = 7, exact = true), (weight = 4, count = 7, exact = true)]
    @test distance(HAMMING; stopping = true).multiplicity == 10
    @test distance([1 0; 0 1]).lower == Inf

    twins = [HAMMING HAMMING[:, 4]]
    word = light_word(twins)
    @test (word.weight, word.columns) == (2, [4, 8])
    @test occursin("counted from 1: 4, 8)", word.warning)
    @test analyze(twins).light_word == word
    @test light_word(HAMMING) === nothing
    @test analyze([1 1; 1 1]).even_column_weights && !analyze(HAMMING).even_column_weights
    @test_logs (:warn, r"weight 2") construct(8, 3, 2)
end

@testset "trapping sets" begin
    found = trapping_sets(TANNER, 5, 3; list = true, threads = 1, time_limit = Inf)
    @test found.classes ==
        [
            (a = 1, b = 3, elementary = 155, leafless = 0),
            (a = 5, b = 3, elementary = 155, leafless = 155),
        ]
    @test (found.complete, found.complete_to_size, length(found.sets)) == (true, 5, 310)
    @test found.sets[1].columns == [1]
    @test count(isodd, sum(sparse(TANNER)[:, found.sets[end].columns]; dims = 2)) == 3
    stopped = @test_logs (:warn, r"stopped early") trapping_sets(
        TANNER,
        20,
        8;
        progress = (_, _) -> false,
    )
    @test stopped.cancelled && !stopped.complete
end

@testset "thresholds" begin
    erasures = threshold(3; check_degrees = 6, channel = :bec)
    @test erasures.probability ≈ 0.4294 atol = 1.0e-4
    @test (erasures.rate, erasures.method, erasures.set_by_stability) ==
        (0.5, :degrees, false)
    @test erasures.trajectory[1] ≈ erasures.trajectory_noise
    @test threshold(3; rate = 1 / 2, channel = :bec).probability ≈ erasures.probability
    @test threshold(; protograph = [3 3], channel = :bec).probability ≈ 0.4294 atol = 1.0e-4
    @test threshold(TANNER; channel = :bec).probability ≈ 0.5176 atol = 1.0e-4
    @test threshold(3; check_degrees = 6).sigma ≈ 0.881 atol = 1.0e-3
    @test occursin(
        "give one of",
        message_of(() -> threshold(3; check_degrees = 6, rate = 0.5)),
    )

    best = optimize_degrees(;
        rate = 0.5,
        max_degree = 4,
        channel = :bec,
        max_degree_two = 0.5,
        time_limit = Inf,
    )
    @test best.complete && 0.44 < best.probability < 0.5
    for (degrees, check_degrees) in Any[
            (best.degrees, best.check_degrees),
            (best.degree_text, best.check_degree_text),
        ]
        @test threshold(
            degrees;
            check_degrees,
            perspective = :edge,
            channel = :bec,
        ).probability ≈
            best.probability
    end
end

@testset "channels" begin
    # One parity check fails when two or three of its bits are erased.
    options = (channel = :bec, frame_errors = Inf, max_frames = 4000)
    erasures = simulate([1 1 1], 0.5; options...)
    @test erasures.probability == [0.5] && !haskey(erasures, :ebn0)
    @test erasures.fer[1] ≈ 0.5 atol = 0.03
    total = add_counts!(Simulation([1 1 1], 0.5; options...), erasures)
    @test points(total) == erasures
    @test only(curves(Results(total))).channel === :bec
    # A majority of three fails with probability 3p² - 2p³.
    @test simulate([1 1 0; 0 1 1], 0.25; options..., channel = :bsc).fer[1] ≈
        0.15625 atol = 0.02
    @test simulate(HAMMING, 0; esn0 = true).ebn0 ≈ [10 * log10(7 / 4)] atol = 1.0e-5
end

@testset "floors" begin
    # The repetition code's FER is Q(sqrt(2 Eb/N0)), which is 3.87e-6 at 10 dB.
    H, options = [1 1 0; 0 1 1],
        (max_frames = 4000, seed = 1, threads = 1, max_iterations = 10)
    found = estimate_floor(H, 10; options...)
    @test found.fer[1] ≈ 3.87e-6 rtol = 0.2
    cause = found.causes[1][1]
    @test (cause.a, cause.b, cause.columns, found.doubts) == (3, 0, [1, 2, 3], [[]])

    stored = Results(run!(FloorEstimate(H, 10; options...)))
    @test (stored.kind, only(curves(stored)).points.fer) == (:floor, found.fer)
    resumed = resume!(FloorEstimate(H, 10; options...), stored)
    @test (points(resumed).fer, dimension(resumed), rate(resumed)) == (found.fer, 1, 1 / 3)
    @test Results(FloorEstimate(H, 10; shard = (2, 3), time_per_point = 1)).shard == (2, 3)
    doubted = @test_logs (:warn,) match_mode = :any estimate_floor(
        TANNER,
        -2;
        max_frames = 100,
        max_iterations = 5,
    )
    @test :waterfall in doubted.doubts[1]
end

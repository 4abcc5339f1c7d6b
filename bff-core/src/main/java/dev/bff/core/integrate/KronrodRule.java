package dev.bff.core.integrate;

/** The 15-point Gauss–Kronrod rule on [−1, 1], with the weights of the 7-point Gauss rule that it extends. */
final class KronrodRule {
    static final double[] NODES = mirrored(
            -1,
            0.9914553711208126,
            0.9491079123427585,
            0.8648644233597691,
            0.7415311855993945,
            0.5860872354676911,
            0.4058451513773972,
            0.20778495500789848,
            0);
    static final double[] KRONROD = mirrored(
            1,
            0.022935322010529224,
            0.06309209262997856,
            0.10479001032225019,
            0.14065325971552592,
            0.1690047266392679,
            0.19035057806478542,
            0.20443294007529889,
            0.20948214108472782);
    static final double[] GAUSS =
            mirrored(1, 0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694);

    private KronrodRule() {}

    /** Returns all 15 entries from left to right, given those from the right end to the middle. */
    private static double[] mirrored(int leftSign, double... outermostFirst) {
        double[] all = new double[2 * outermostFirst.length - 1];
        for (int i = 0; i < outermostFirst.length; i++) {
            all[i] = leftSign * outermostFirst[i];
            all[all.length - 1 - i] = outermostFirst[i];
        }
        return all;
    }
}

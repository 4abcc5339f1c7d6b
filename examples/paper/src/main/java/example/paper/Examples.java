package example.paper;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import java.util.Map;

/** The paper's designs and data. */
record Examples(Bff bff, Dataset manyLabs) {
    /** Returns the z test of Section 2. With n = 1, ω is the non-centrality itself. */
    Analysis z(int n) {
        return bff.test("z-one-sample").with(Map.of("z", 1, "n", n));
    }

    /** Returns the t test on 15 df of Section 3. */
    Analysis t15() {
        return bff.test("t-one-sample").with("n", 16);
    }

    /** Returns the two-sample test of Section 5.1 with this two-sided p-value. */
    Analysis t28(double p) {
        return bff.test("t-two-sample").with(Map.of("n1", 15, "n2", 15, "p", p, "p_sides", 2));
    }

    /** Returns the test of Section 5.2 with this p-value. The paper gives no n. */
    Analysis chiSquared(double p, int n) {
        return bff.test("chi2").with(Map.of("df", 5, "n", n, "p", p));
    }

    Pool pool(double nu) {
        return manyLabs.poolBy(bff.pooling("independent"), bff.analysis().with("nu", nu));
    }
}

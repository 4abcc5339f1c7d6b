package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.core.Model;
import dev.bff.core.Study;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The likelihood of one pooled effect, in the λ of a unit model. */
public interface Joint {
    /** Returns the model in whose λ the likelihoods are: that of the study with the largest λ(ω). */
    Model unit();

    /** Returns the likelihood ratio of all the studies. */
    Likelihood whole();

    /** Returns, for each study, the pooled log BF10 at ω without it. */
    List<Double> leaveOneOut(double omega);

    /** Returns, for each study, the pooled log BF10 at ω of it and those before it. */
    List<Double> cumulative(double omega);

    static Model unitOf(List<Study> studies) {
        return Collections.max(studies, Comparator.comparingDouble(Joint::multiplier))
                .model();
    }

    static double multiplier(Study study) {
        return study.model().effectScale().noncentrality(1);
    }
}

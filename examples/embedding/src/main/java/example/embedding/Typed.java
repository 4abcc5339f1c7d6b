package example.embedding;

import dev.bff.core.Alternative;
import dev.bff.service.Service;
import dev.bff.typed.Answer;
import dev.bff.typed.Models;
import dev.bff.typed.Priors;
import dev.bff.typed.Questions;
import dev.bff.typed.StudyRow;
import dev.bff.typed.Tests;
import java.util.List;

/** A curve, a pool and a plan, with every name checked by the compiler. */
public final class Typed {
    private Typed() {}

    public static void main(String[] args) {
        Service bff = Service.create();

        Answer curve = Questions.curve()
                .test(Tests.tTwoSample().statistic(3.05).n1(15).n2(15))
                .ask(bff);
        System.out.println(curve.maximum());

        Answer pool = Questions.meta()
                .rows(List.of(
                        new StudyRow("North", Tests.tOneSample().statistic(2.4).n(50)),
                        new StudyRow("South", Tests.tOneSample().statistic(1.9).n(80))))
                .model(Models.random().bias(Models.Random.Bias.PET))
                .prior(Priors.inverseMoment().nu(5))
                .alternative(Alternative.GREATER)
                .omega(0.3)
                .ask(bff);
        System.out.println("pooled " + pool.logBf10() + " " + pool.warnings());

        Answer plan = Questions.plan()
                .test(Tests.tTwoSample())
                .omega(0.5)
                .trueEffect(0.5)
                .power(0.8)
                .ask(bff);
        System.out.println("each group needs " + plan.first("n1"));
    }
}

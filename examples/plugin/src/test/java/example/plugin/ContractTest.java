package example.plugin;

import dev.bff.core.check.ProviderChecks;
import org.junit.jupiter.api.Test;

class ContractTest {
    @Test
    void theProvidersKeepTheirContracts() {
        ProviderChecks.verify(new LogNormalPrior());
        ProviderChecks.verify(new ExponentialMean());
        ProviderChecks.verify(new SpikeAndSlab());
        ProviderChecks.verify(new PoissonCount());
        ProviderChecks.verify(new TanhSinh());
        ProviderChecks.verify(new Discounted());
        ProviderChecks.verify(new StudentEffects());
        ProviderChecks.verify(new LogRank());
        ProviderChecks.verify(new McNemar());
    }
}

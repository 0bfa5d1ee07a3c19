package io.shardhss.shclient;

import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** What {@link ShClientBuilder} has gathered. */
record ClientSettings(
    List<HssAddress> nodes,
    @Nullable String destinationRealm,
    @Nullable SSLContext tls,
    HostResolver resolver,
    Duration timeout,
    Duration answerTimeout,
    Duration watchdog) {}

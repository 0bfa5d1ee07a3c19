package io.shardhss.diameter.wire;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A message cannot be taken as it is. This is thrown while it is read, and becomes its answer. */
public final class RejectedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Result result;
  private final transient @Nullable AvpField culprit;

  public RejectedException(Result result, String detail) {
    this(result, detail, null);
  }

  RejectedException(Result result, String detail, @Nullable AvpField culprit) {
    super(detail, null, false, false);
    this.result = result;
    this.culprit = culprit;
  }

  public Result result() {
    return result;
  }

  /** What belongs in Failed-AVP. */
  public Optional<AvpField> culprit() {
    return Optional.ofNullable(culprit);
  }

  /** Adds what an answer says about the fault, beside its result. */
  public void addTo(Avps answer) {
    addCulpritTo(answer.add(Attribute.ERROR_MESSAGE, getMessage()));
  }

  public void addCulpritTo(Avps answer) {
    culprit()
        .ifPresent(field -> answer.add(Attribute.FAILED_AVP, new Avps().addAll(List.of(field))));
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}

package io.shardhss.servicedata.binary;

/** A dataset whose fields TS 29.364 defines. */
public abstract sealed class KnownDataset<S extends KnownDataset<S>> extends Struct<S>
    implements Dataset permits Mmtel, AdviceOfCharge, FaPilot, FaMember {
  private final int identifier;

  KnownDataset(int identifier, State<S> state) {
    super(state);
    this.identifier = identifier;
  }

  @Override
  public int identifier() {
    return identifier;
  }

  @Override
  public byte[] bytes() {
    return state.layout().write(identifier, this);
  }
}

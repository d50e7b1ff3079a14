/**
 * When each unit of the chip next acts, and who has the bus, in CPU clocks. The units share this record and pass no
 * times as arguments, because the engine would allocate a box for each one past 2^31.
 */
export type Timeline = {
  /** Infinity while the MPU is stalled for the bus. */
  mpuAt: number;
  /** Infinity until the VPU is first reset. */
  vpuAt: number;
  /** Infinity unless the arbiter has something new to look at. */
  arbiterAt: number;
  /** The bus is open to the MPU and DMA for transactions whose slot ends by this. */
  windowEndsAt: number;
  /** The same for the MPU alone, which a DMA request can shut out. */
  mpuWindowEndsAt: number;
  /** When the transaction under consideration was asked for, and when it starts or would start. */
  requestAt: number;
  startAt: number;
  /** The end of the last transaction granted. */
  busFreeAt: number;
  /** What the slot check asked for when it last refused the MPU. */
  refusedSlot: number;
  /** The clock on which the VPU, or DMA, has the global registers. */
  vpuUsesGlobalsAt: number;
  dmaUsesGlobalsAt: number;
};

/** Nothing is due, and the bus is free but closed. */
export function idleTimeline(): Timeline {
  return {
    mpuAt: Infinity,
    vpuAt: Infinity,
    arbiterAt: Infinity,
    windowEndsAt: -Infinity,
    mpuWindowEndsAt: -Infinity,
    requestAt: -Infinity,
    startAt: -Infinity,
    busFreeAt: -Infinity,
    refusedSlot: 0,
    vpuUsesGlobalsAt: -Infinity,
    dmaUsesGlobalsAt: -Infinity,
  };
}

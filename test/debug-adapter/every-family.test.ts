import { describe, expect, test } from 'vitest';
import { families } from '../../isa/registry';
import { debug } from './support/session';

/** Each counts to five in `count`, in a routine, on lines marked `store` and `back`. */
const COUNTERS: Record<string, string> = {
  i8080: `
start:  lxi sp,1000h
loop:   call bump
        cpi 5 ;back
        jnz loop
done:   jmp done
bump:   lda count
        inr a
        sta count ;store
        ret
count:  db 0`,
  m6800: `
        org $100
start   lds #$1000
loop    bsr bump
        cmpa #5 ;back
        bne loop
done    bra done
bump    ldaa count
        inca
        staa count ;store
        rts
count   fcb 0`,
  ins8070: `
        .=      X'100
start:  LD      SP,=X'1000
        LD      P2,=count
loop:   JSR     bump
        XOR     A,=5 ;back
        BNZ     loop
done:   BRA     done
bump:   LD      A,0,P2
        ADD     A,=1
        ST      A,0,P2 ;store
        RET
count:  .BYTE   0`,
  psc1000: `
        .org    0x1000
start:: push    #count
        pop     x
loop::  call    bump
        push    #5 ;back
        xor
        bz      done
        br      loop
done::  br      done
bump::  ld      [x]
        inc     #1
        push
        st      [x] ;store
        ret
count:: .long   0`,
};

describe.each(families.map((family) => [family.id, family.parts[0].id]))('%s', (family, cpu) => {
  const source = COUNTERS[family];
  const launch = { cpu, board: 'bare' };

  test('a breakpoint hits once for each pass, in both directions', async () => {
    const d = await debug(source, { launch, breakpoints: [{ at: ';store', logMessage: 'pass' }] });
    expect(d.firstStop.reason).toBe('halt');
    await d.move('reverseContinue');
    expect(d.output('console').match(/^pass$/gm)).toHaveLength(10);
  });

  test('a data breakpoint names the store, and going back lands on it', async () => {
    const d = await debug(source, { launch });
    await d.watch('count', { hitCondition: '3' });
    const text = new RegExp(`^Write to count: 0x0+2 → 0x0+3, by .*main.asm:${d.lineOf(';store')}\\)`);
    expect((await d.move('continue')).text).toMatch(text);
    await d.move('continue');
    expect((await d.move('reverseContinue')).text).toMatch(text);
    expect(await d.here()).toContain(';store');
    expect((await d.variables('Data')).count.value).toMatch(/^0x0+2/);
    expect(await d.stack()).toEqual(['bump', 'start (at loop)']);
    await d.request('setDataBreakpoints', { breakpoints: [] });
    expect((await d.walk('stepOut'))[0]).toContain(';back');
  });

  test('steps back retrace steps in, line by line', async () => {
    const d = await debug(source, { launch });
    const forwards = [await d.here(), ...(await d.walk(...Array(14).fill('stepIn')))];
    expect(forwards.filter((line) => line?.includes(';store')).length).toBeGreaterThan(0);
    expect(await d.walk(...Array(14).fill('stepBack'))).toEqual(forwards.slice(0, -1).reverse());
  });
});

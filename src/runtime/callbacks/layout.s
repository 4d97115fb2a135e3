/* The offsets in what thunks.bqn makes, for both processors: a slot, a plan, and `bqn`. */

        .set SLOT_PLAN, 8
        .set SLOT_VALUE, 16
        .set SLOT_STATE, 24

        .set PLAN_BEFORE, 0
        .set PLAN_AFTER, 8
        .set PLAN_BUFFER, 16
        .set PLAN_ZEROS, 24
        .set PLAN_ROOM, 32
        .set PLAN_X87, 40
        .set PLAN_BQN, 48
        .set PLAN_ELSEWHERE, 56

        .set BQN_THREAD_SELF, 0
        .set BQN_CALL1, 8
        .set BQN_FREE, 16
        .set BQN_THREAD, 24
        .set BQN_ARGUMENT, 32
        .set BQN_ALARM, 40
        .set BQN_STRAYED, 48
